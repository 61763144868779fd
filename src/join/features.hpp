#pragma once

#include <vector>

#include "join/candidate.hpp"

namespace autoprep {

// What the join model sees: the two sides, their names, their tables, and the rival candidates.
void add_join_features(const Catalog& catalog, std::vector<JoinCandidate>& candidates);

// What the schema model sees besides: where a scored candidate stands among the others between the chosen states.
// Candidates that the join model all but ruled out are dropped first.
void add_schema_features(const Catalog& catalog, std::vector<JoinCandidate>& candidates);

// Whether the other cells of joined rows bear the join out. Too costly for the first pass.
void add_agreement_features(const Catalog& catalog, JoinCandidate& candidate);

}  // namespace autoprep
