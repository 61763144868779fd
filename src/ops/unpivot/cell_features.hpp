#pragma once

#include "ops/proposing/table_traits.hpp"

namespace autoprep {

// Whether the numbers in these columns, read row by row, behave as one measure or as several.
void add_cell_features(const TableTraits& traits, const Positions& columns, StepFeatures& row);

}  // namespace autoprep
