#pragma once

#include <vector>

#include "join/candidate.hpp"

namespace autoprep {

// What the join model sees: the two sides, their names, their tables, and the rival candidates.
void add_join_features(const Catalog& catalog, std::vector<JoinCandidate>& candidates,
                       const OnDescribed& on_described = {});

// Below this, the join model has all but ruled a candidate out.
inline constexpr double kLeastFirstPass = 0.01;
void drop_ruled_out(std::vector<JoinCandidate>& scored);

// What the schema model sees besides: where a scored candidate stands among the others between the chosen states.
void add_schema_features(const Catalog& catalog, std::vector<JoinCandidate>& candidates);

// Whether the other cells of joined rows bear the join out. Too costly for the first pass.
void add_agreement_features(const Catalog& catalog, JoinCandidate& candidate);

}  // namespace autoprep
