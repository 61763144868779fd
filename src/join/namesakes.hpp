#pragma once

#include <vector>

#include "join/candidate.hpp"

namespace autoprep {

// Unlike a code, a name that is unique today may get a namesake with the next rows.
bool is_a_name(const Catalog& catalog, ColumnRef key);

// "Halo - Beyoncé" can be cut to its title, but if the other table has the artists too, they say whether the rows
// belong together, as first names do for surnames. This gives the cut back, after the join on the whole text if that is
// better. Both are as probable.
std::vector<JoinCandidate> minding_namesakes(const Catalog& catalog, JoinCandidate cut);

}  // namespace autoprep
