#include "read/layout/frame.hpp"

#include <algorithm>
#include <span>

#include "read/io/encoding.hpp"
#include "read/layout/footnotes.hpp"
#include "table/table.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kRememberedTitles = 20;
// An upper label is copied into the name of each column below it.
constexpr std::size_t kLongestGroupLabel = 1000;

using HeaderLevel = std::vector<std::string_view>;

// A label reaches over the cells that it is merged with; false if its row has no such cells.
bool spread_by_merges(HeaderLevel& level, std::size_t row, const std::vector<CellRange>& merged) {
  bool found = false;
  for (const CellRange& range : merged) {
    if (row < range.first_row || row > range.last_row || range.first_column >= range.last_column) continue;
    found = true;
    const std::size_t end = std::min<std::size_t>(level.size(), range.last_column + std::size_t{1});
    for (std::size_t column = range.first_column + std::size_t{1}; column < end; ++column) {
      level[column] = level[range.first_column];
    }
  }
  return found;
}

// Text files have lost their merges. There a label reaches to the next one, within its own group.
void spread_over_gaps(std::vector<HeaderLevel>& levels, std::size_t depth, const Layout& layout) {
  // A plan that lists no levels looks at the lowest alone.
  const std::size_t highest = layout.header_levels.empty() ? levels.size() - 1 : depth + 1;
  const auto has_name_below = [&](std::size_t column) {
    return std::ranges::any_of(std::span(levels).subspan(highest),
                               [&](const HeaderLevel& lower) { return !lower[column].empty(); });
  };
  HeaderLevel& level = levels[depth];
  for (std::size_t column = 1; column < level.size(); ++column) {
    const bool same_group = depth == 0 || levels[depth - 1][column] == levels[depth - 1][column - 1];
    if (level[column].empty() && same_group && has_name_below(column) && has_name_below(column - 1)) {
      level[column] = level[column - 1];
    }
  }
}

// A merged label also reaches over the blank columns between those that it groups.
void unname_spacers(const RowBlock& head, const std::vector<std::size_t>& rows, std::vector<HeaderLevel>& levels) {
  for (std::size_t column = 0; !levels.empty() && column < levels.front().size(); ++column) {
    const auto is_blank_here = [&](std::size_t row) { return is_blank(head.cell(row, column)); };
    if (!std::ranges::all_of(rows, is_blank_here) || column == 0 || is_blank(head.cell(rows.back(), column - 1)))
      continue;
    for (HeaderLevel& level : levels) level[column] = {};
  }
}

// Each level's label for each column of the grid. One that only repeats the label above it is blank.
std::vector<HeaderLevel> header_levels(const RowBlock& head, const std::vector<CellRange>& merged,
                                       const Layout& layout) {
  std::vector<std::size_t> rows;
  std::size_t width = 0;
  for (std::uint32_t level = 0; level < layout.header_rows; ++level) {
    const std::size_t row = std::size_t{layout.skip_rows} + level;
    if (row >= head.rows() || (!layout.header_levels.empty() && std::ranges::count(layout.header_levels, level) == 0))
      continue;
    rows.push_back(row);
    width = std::max(width, head.width(row));
  }
  std::vector<HeaderLevel> levels;
  for (const std::size_t row : rows) {
    HeaderLevel& level = levels.emplace_back(width);
    for (std::size_t column = 0; column < width; ++column) level[column] = trim(head.cell(row, column));
  }
  for (std::size_t depth = 0; depth + 1 < levels.size(); ++depth) {
    const auto is_long = [](std::string_view label) { return label.size() > kLongestGroupLabel; };
    if (std::ranges::any_of(levels[depth], is_long)) continue;
    if (!spread_by_merges(levels[depth], rows[depth], merged)) spread_over_gaps(levels, depth, layout);
  }
  if (!layout.header_levels.empty()) unname_spacers(head, rows, levels);
  for (std::size_t column = 0; column < width; ++column) {
    std::string_view above;
    for (HeaderLevel& level : levels) {
      // A dash in a row of units says that there is none.
      const bool is_no_unit = level[column] == "-" && !above.empty() && !layout.header_levels.empty();
      if (level[column] == above || is_no_unit) level[column] = {};
      if (!level[column].empty()) above = level[column];
    }
  }
  return levels;
}

std::vector<std::string> joined_levels(const std::vector<HeaderLevel>& levels) {
  std::vector<std::string> cells(levels.empty() ? 0 : levels.front().size());
  for (const HeaderLevel& level : levels) {
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (!level[column].empty()) cells[column].append(cells[column].empty() ? "" : " ").append(level[column]);
    }
  }
  return cells;
}

// For each column, whether a data row of the head has a value in it.
std::vector<bool> columns_with_values(const RowBlock& head, std::size_t first_data_row, bool footnotes) {
  RowList rows = filled_rows(head, first_data_row);
  if (footnotes) rows.resize(find_footnotes(head, rows));
  std::vector<bool> used;
  for (const std::uint32_t row : rows) {
    used.resize(std::max(used.size(), head.width(row)));
    for (std::size_t column = 0; column < head.width(row); ++column) {
      if (!used[column] && !is_blank(head.cell(row, column))) used[column] = true;
    }
  }
  return used;
}

}  // namespace

std::vector<std::string> header_cells(const RowBlock& head, const std::vector<CellRange>& merged,
                                      const Layout& layout) {
  return joined_levels(header_levels(head, merged, layout));
}

Frame make_frame(const Grid& grid, const Layout& layout) {
  Frame frame{.first_data_row = std::uint64_t{layout.skip_rows} + layout.header_rows};
  for (std::size_t row = layout.skip_rows; row < std::min(frame.first_data_row, grid.head().rows()); ++row) {
    copy_row(grid.head(), row, frame.heading);
  }
  for (const std::uint32_t row : filled_rows(grid.head(), 0, kRememberedTitles)) {
    if (row < layout.skip_rows) frame.titles.emplace_back(leading_cell(grid.head(), row));
  }
  const std::vector<HeaderLevel> levels = header_levels(grid.head(), grid.merged(), layout);
  std::vector<std::string> header = joined_levels(levels);
  std::vector<bool> used =
      columns_with_values(grid.head(), frame.first_data_row, layout.footnotes && !layout.first_note);
  for (const std::size_t column : layout.blank_columns) {
    if (column < used.size()) used[column] = false;
  }
  for (const std::size_t column : layout.unnamed_columns) {
    used.resize(std::max(used.size(), column + 1));
    used[column] = true;
  }
  used.resize(std::max(used.size(), header.size()));
  header.resize(used.size());
  for (std::uint32_t column = 0; column < header.size(); ++column) {
    const bool is_named = !header[column].empty();
    (is_named || used[column] ? frame.columns : frame.gaps).push_back(column);
    if (is_named || used[column]) frame.names.push_back(std::move(header[column]));
    if (!is_named && used[column]) frame.unnamed.push_back(column);
  }
  std::erase_if(frame.gaps, [&](std::uint32_t gap) { return frame.columns.empty() || gap > frame.columns.back(); });
  frame.names = unique_names(frame.names);
  frame.levels.resize(frame.columns.size());
  for (std::size_t at = 0; at < frame.columns.size() && levels.size() > 1; ++at) {
    const std::uint32_t column = frame.columns[at];
    for (const HeaderLevel& level : levels)
      frame.levels[at].push_back(column < level.size() ? collapse_space(level[column]) : "");
  }
  frame.looks = grid.looks();
  frame.has_merged_rows = std::ranges::any_of(grid.merged(), [&](const CellRange& cells) {
    return cells.last_row > cells.first_row && cells.last_row >= frame.first_data_row;
  });
  return frame;
}

bool repeats_header(const Frame& frame, const RowBlock& rows, std::size_t row) {
  for (std::size_t level = 0; level < frame.heading.rows() && frame.columns.size() > 1; ++level) {
    const auto is_same = [&](std::uint32_t column) {
      std::string_view cell = rows.cell(row, column);
      // Files that were appended to each other keep their marks.
      if (column == 0 && cell.starts_with(kUtf8Mark)) cell.remove_prefix(kUtf8Mark.size());
      return cell == frame.heading.cell(level, column);
    };
    if (is_same(frame.columns[1]) && std::ranges::all_of(frame.columns, is_same) && !is_blank_row(frame.heading, level))
      return true;
  }
  return false;
}

Column raw_column(const RowBlock& rows, const RowList& listed, std::uint32_t column) {
  ColumnBuilder builder;
  for (const std::uint32_t row : listed) builder.add(rows.cell(row, column));
  return std::move(builder).finish({});
}

}  // namespace autoprep
