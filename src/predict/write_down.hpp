#pragma once

#include "predict/forest.hpp"

namespace autoprep {

// What the search decided, one preparation for each tree.
struct Decision {
  const std::vector<Whole>& wholes;
  const StepTrees& trees;
  const ScoredJoins& scored;
  std::vector<Preparation> chosen;
};

// The joins from the chosen link tables to their own tables. A link table whose table loses its key is given up.
std::vector<Join> settle_links(Decision& decision);

// Adds the steps to the plan's tables, and the appends and the measured joins to the plan. A whole's steps and joins
// become those of each of its parts.
void write_down(const Decision& decision, std::vector<Join> joins, Plan& plan);

}  // namespace autoprep
