#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "read/grid/cells.hpp"
#include "read/grid/grid.hpp"
#include "read/source/source.hpp"
#include "table/column.hpp"

namespace autoprep {

// A layout laid over today's grid: which columns make the table, and what they are called.
struct Frame {
  std::vector<std::uint32_t> columns;  // In the grid, rising.
  std::vector<std::string> names;
  std::vector<std::uint32_t> unnamed;  // Those of `columns` whose header is blank.
  std::vector<std::uint32_t> gaps;     // The columns before the last one that aren't in the table.
  RowBlock heading;                    // The header's rows as they stand.
  std::vector<std::string> titles;     // The first cells of the lines above the header.
  std::uint64_t first_data_row = 0;
  // For each column under a header of several levels, its label in each.
  std::vector<std::vector<std::string>> levels;
  std::shared_ptr<const SheetLooks> looks;
  bool has_merged_rows = false;  // Some cell is merged down into the data.
};

Frame make_frame(const Grid& grid, const Layout& layout);

// The header's text for each column of the grid, with its levels joined.
std::vector<std::string> header_cells(const RowBlock& head, const std::vector<CellRange>& merged, const Layout& layout);

bool repeats_header(const Frame& frame, const RowBlock& rows, std::size_t row);

// One column of the given rows, as spelled in the source.
Column raw_column(const RowBlock& rows, const RowList& listed, std::uint32_t column);

}  // namespace autoprep
