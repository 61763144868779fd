#pragma once

#include <vector>

#include "ops/proposing/table_traits.hpp"

namespace autoprep {

// The sets of columns that might be unpivoted together, largest first. None holds a total of the others.
std::vector<Positions> unpivot_sets(const TableTraits& traits);

// The table's columns that aren't in a set.
bool holds_flags(const Column& column);
Positions other_columns(const TableTraits& traits, const Positions& columns);

}  // namespace autoprep
