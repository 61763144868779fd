#pragma once

#include "predict/forest.hpp"
#include "search/solver.hpp"

namespace autoprep {

// Tables with one header have one probability for a step, but a join may still tip only some of them. This gives them
// all the same shape: the cheapest of those that the solution has among them.
void shape_alike(const Forest& forest, const StepTrees& trees, Solution& solution);

}  // namespace autoprep
