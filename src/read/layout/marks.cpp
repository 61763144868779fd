#include "read/layout/marks.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "base/error.hpp"
#include "base/phrases.hpp"
#include "read/grid/cells.hpp"
#include "read/layout/remarks.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kMostMarkCells = 12;

std::string mark_cell(std::string_view cell) { return is_wording(cell) ? text_look(cell) : std::string(trim(cell)); }

struct MarkedRow {
  std::uint32_t row = 0;
  std::vector<std::uint32_t> filled;  // Its columns that aren't blank.
};

bool looks_like(const HeaderMark& mark, const RowBlock& rows, std::size_t row) {
  const std::vector<std::uint32_t> filled = filled_columns(rows, row);
  std::set<std::string> cells;
  for (const std::uint32_t column : filled) cells.insert(mark_cell(rows.cell(row, column)));
  const auto found = std::ranges::count_if(mark.cells, [&](const std::string& cell) { return cells.contains(cell); });
  return found * 2 > std::ssize(mark.cells);
}

// For the range's header and for the next one, the rows that look like it.
std::array<std::vector<MarkedRow>, 2> marked_rows(Grid& grid, const TableRange& range) {
  std::array<std::vector<MarkedRow>, 2> found;
  while (const BlockJob job = grid.take()) {
    const Block block = job();
    for (const std::uint32_t row : filled_rows(block.rows)) {
      for (std::size_t which = 0; which < found.size(); ++which) {
        const std::optional<HeaderMark>& mark = which == 0 ? range.header : range.next_header;
        if (!mark || !looks_like(*mark, block.rows, row)) continue;
        found[which].push_back({static_cast<std::uint32_t>(block.first_row + row), filled_columns(block.rows, row)});
      }
    }
  }
  return found;
}

[[noreturn]] void refuse_moved_tables(const std::string& cause) {
  throw InputError("it holds several tables, and " + cause + ". Restore their layout, or predict again.");
}

const MarkedRow& marked_row(const HeaderMark& mark, const std::vector<MarkedRow>& found) {
  const std::size_t planned = std::size_t{mark.like_above} + 1 + mark.like_below;
  if (found.size() != planned) {
    refuse_moved_tables("the header with " + describe_names(mark.cells, 4) + " now stands in " +
                        counted(found.size(), "row") + ", not " + with_commas(planned));
  }
  return found[mark.like_above];
}

std::uint32_t shifted_row(std::uint32_t row, std::int64_t shift) { return std::max<std::int64_t>(0, row + shift); }

}  // namespace

std::vector<std::string> mark_cells(const RowBlock& rows, std::size_t row) {
  std::vector<std::uint32_t> columns = filled_columns(rows, row);
  const auto is_value = [&](std::uint32_t column) { return !is_wording(rows.cell(row, column)); };
  if (!std::ranges::all_of(columns, is_value)) std::erase_if(columns, is_value);
  std::vector<std::string> cells;
  for (const std::uint32_t column : columns) {
    std::string cell = mark_cell(rows.cell(row, column));
    if (cells.size() < kMostMarkCells && std::ranges::count(cells, cell) == 0) cells.push_back(std::move(cell));
  }
  return cells;
}

void count_look_alikes(Grid grid, const std::string& title, TableRange& range) {
  const auto found = marked_rows(grid, range);
  for (std::size_t which = 0; which < found.size(); ++which) {
    std::optional<HeaderMark>& mark = which == 0 ? range.header : range.next_header;
    if (!mark) continue;
    for (const MarkedRow& other : found[which]) {
      mark->like_above += other.row < mark->row;
      mark->like_below += other.row > mark->row;
    }
  }
  if (range.header && range.header->like_above + range.header->like_below > 0) range.title = title;
}

void follow_marks(Grid grid, Source& source) {
  if (!source.range) return;
  TableRange& range = *source.range;
  const auto found = marked_rows(grid, range);
  if (range.header) {
    const MarkedRow& header = marked_row(*range.header, found[0]);
    // A table beside this one may have grown into the blank column between them.
    for (const std::int64_t border :
         {std::int64_t{range.cells.first_column} - 1, std::int64_t{range.cells.last_column} + 1}) {
      if (std::ranges::count(header.filled, border) > 0)
        refuse_moved_tables("column " + with_commas(border + 1) + " no longer parts them");
    }
    const std::int64_t shift = std::int64_t{header.row} - range.header->row;
    range.cells.first_row = shifted_row(range.cells.first_row, shift);
    source.layout.skip_rows = shifted_row(source.layout.skip_rows, shift);
  }
  if (range.next_header) {
    const std::uint32_t next = marked_row(*range.next_header, found[1]).row;
    if (next <= source.layout.skip_rows) refuse_moved_tables("they have changed places");
    range.cells.last_row = next - 1;
  }
}

std::optional<std::string> check_title(const TableRange& range, const std::vector<std::string>& titles) {
  const auto is_it = [&](const std::string& title) { return collapse_space(title).starts_with(range.title); };
  if (range.title.empty() || std::ranges::any_of(titles, is_it)) return std::nullopt;
  const auto alike = std::ranges::find_if(
      titles, [&](const std::string& title) { return text_look(title).starts_with(text_look(range.title)); });
  if (alike == titles.end())
    refuse_moved_tables("the one titled " + in_quotes(range.title) + " is no longer in its place");
  return "Its title is now " + in_quotes(*alike) + ", not " + in_quotes(range.title) +
         ". Check that it is the same table.";
}

}  // namespace autoprep
