#pragma once

#include "ops/proposing/table_traits.hpp"

namespace autoprep {

// Of a set of columns that might be unpivoted: their names, their values, where the set ends and what it leaves.
void add_unpivot_features(const TableTraits& traits, const Positions& columns, StepFeatures& row);

}  // namespace autoprep
