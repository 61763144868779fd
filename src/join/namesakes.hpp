#pragma once

#include "join/candidate.hpp"

namespace autoprep {

// "Halo - Beyoncé" can be cut to its title, but if the other table has the artists too, they say whether the rows
// belong together. This gives the cut back, or in its place the join on the whole text, which is as probable.
JoinCandidate minding_namesakes(const Catalog& catalog, JoinCandidate cut);

}  // namespace autoprep
