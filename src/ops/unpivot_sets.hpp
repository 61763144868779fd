#pragma once

#include <vector>

#include "ops/outline.hpp"

namespace autoprep {

// The sets of columns that might be unpivoted together, largest first. None holds a total of the others.
std::vector<Positions> unpivot_sets(const TableTraits& traits);

}  // namespace autoprep
