#pragma once

#include <vector>

#include "predict/forest.hpp"

namespace autoprep {

// The joins between the chosen preparations, one for each table: the fixed ones, then every other that is more likely
// right than wrong once the whole schema is seen. They are not measured yet.
std::vector<Join> choose_joins(const std::vector<Preparation>& chosen, const StepTrees& trees,
                               const ScoredJoins& scored, std::vector<Join> fixed, const ModelSet& models,
                               double min_probability);

}  // namespace autoprep
