#pragma once

#include "read/grid/grid.hpp"
#include "table/column.hpp"

namespace autoprep {

// Whether a header ends in rows that name no column, such as a survey's wording and ids.
bool has_describing_rows(const Layout& layout);

// The header's rows without those of them that are records of these columns, and so must not be lost.
std::uint32_t header_rows_above_records(const Grid& grid, const Layout& layout, const std::vector<ColumnSpec>& columns);

}  // namespace autoprep
