#pragma once

#include <cstdint>
#include <vector>

#include "read/grid/rows.hpp"
#include "read/source/source.hpp"

namespace autoprep {

// Finds the header among the first rows of a grid, at or below `first_row`. The first row that isn't blank is the
// header unless there is evidence against it.
Layout find_header(const RowBlock& head, const std::vector<CellRange>& merged, std::uint32_t first_row);

// True for a sheet that holds a few remarks and no table.
bool holds_only_notes(const RowBlock& head);

}  // namespace autoprep
