#include "read/project/short_header.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "read/layout/frame.hpp"

namespace autoprep {

bool has_describing_rows(const Layout& layout) {
  return !layout.header_levels.empty() && layout.header_rows - 1 > std::ranges::max(layout.header_levels) &&
         layout.header_rows > 0;
}

std::uint32_t header_rows_above_records(const Grid& grid, const Layout& layout,
                                        const std::vector<ColumnSpec>& columns) {
  if (!has_describing_rows(layout)) return layout.header_rows;
  const std::vector<std::string> names = header_cells(grid.head(), grid.merged(), layout);
  const auto is_record = [&](std::size_t row) {
    std::size_t fitting = 0;
    std::string scratch;
    for (std::size_t column = 0; column < names.size() && row < grid.head().rows(); ++column) {
      const auto found = std::ranges::find(columns, collapse_space(names[column]), &ColumnSpec::name);
      if (found == columns.end() || found->format.type == ValueType::text) continue;
      const auto value = plain_value(grid.head().cell(row, column), found->format, scratch);
      if (!value) return false;
      fitting += !value->empty();
    }
    return fitting > 0;
  };
  Layout shorter = layout;
  while (has_describing_rows(shorter) && is_record(std::size_t{layout.skip_rows} + shorter.header_rows - 1))
    --shorter.header_rows;
  return shorter.header_rows;
}

}  // namespace autoprep
