#pragma once

#include <optional>

#include "join/candidate.hpp"

namespace autoprep {

// "Halo - Beyoncé" can be cut to its title, but if the other table has the artists too, they say whether the rows
// belong together. This is the join on the whole text, where it holds for many of the rows that the cut joins, but not
// for all.
std::optional<JoinCandidate> join_on_whole_text(const Catalog& catalog, const JoinCandidate& cut);

// Whether what the cut leaves out is part of a thing's name, rather than a label that may be out of date.
bool merges_namesakes(const Catalog& catalog, const JoinCandidate& cut);

}  // namespace autoprep
