#pragma once

#include "plan/plan.hpp"
#include "table/table.hpp"

namespace autoprep {

// Fills in a join's cardinality, its evidence and what its matches overlook, from the two transformed tables.
void measure_join(Join& join, const Table& from, const Table& to);

}  // namespace autoprep
