#pragma once

#include <vector>

#include "predict/forest.hpp"

namespace autoprep {

struct ChosenJoins {
  std::vector<Join> taken;  // Not measured yet.
  std::vector<JoinAlternative> near_misses;
  std::vector<JoinAlternative> by_numbers_alone;  // Taken, though a count or a rating would match as well.
  std::vector<std::pair<JoinAlternative, std::string>> by_doubtful_cuts;  // Taken; each with the doubt.
};

// The joins between the chosen preparations, one for each table: the fixed ones, then every other that is more likely
// right than wrong once the whole schema is seen.
ChosenJoins choose_joins(const std::vector<Preparation>& chosen, const StepTrees& trees, const ScoredJoins& scored,
                         std::vector<Join> fixed, const ModelSet& models, double min_probability);

}  // namespace autoprep
