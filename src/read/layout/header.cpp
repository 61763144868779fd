#include "read/layout/header.hpp"

#include <algorithm>
#include <span>
#include <unordered_set>

#include "base/statistics.hpp"
#include "read/grid/cells.hpp"
#include "read/layout/row_role.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kSearchedRows = 100;
constexpr std::size_t kTitleBlockRows = 12;
constexpr std::size_t kHeaderLevels = 3;

// The first rows that aren't blank. A "line" is a position among them.
class HeaderSearch {
 public:
  HeaderSearch(const RowBlock& head, const std::vector<CellRange>& merged, std::uint32_t first_row)
      : head_(head), merged_(merged), rows_(filled_rows(head, first_row, kSearchedRows)) {
    for (const std::uint32_t row : rows_) filled_.push_back(filled_columns(head, row));
  }

  Layout layout(std::uint32_t first_row) const {
    if (rows_.empty()) return {.skip_rows = first_row};
    std::size_t top = header_after_titles(first_wide_line());
    if (role(top) == RowRole::data) {
      if (top == 0 || !is_partial_header(top - 1)) return {.skip_rows = rows_[top], .header_rows = 0};
      --top;
    }
    std::size_t bottom = top;
    while (bottom - top + 1 < kHeaderLevels && bottom + 2 < rows_.size() && continues_header(bottom + 1)) ++bottom;
    while (bottom - top + 1 < kHeaderLevels && top > 0 && groups_columns(top - 1, bottom)) --top;
    if (bottom == top + 1 && is_caption(top)) ++top;
    return {.skip_rows = rows_[top], .header_rows = static_cast<std::uint32_t>(bottom - top + 1)};
  }

 private:
  std::size_t fill(std::size_t line) const { return filled_[line].size(); }
  std::string_view cell(std::size_t line, std::size_t column) const { return trim(head_.cell(rows_[line], column)); }
  std::string_view first_cell(std::size_t line) const { return cell(line, filled_[line].front()); }
  bool follows_gap(std::size_t line) const { return rows_[line] > rows_[line - 1] + 1; }
  RowRole role(std::size_t line) const { return judge_row(head_, std::span(rows_).subspan(line)); }

  bool is_all_wording(std::size_t line) const {
    return std::ranges::all_of(filled_[line], [&](std::uint32_t column) { return is_wording(cell(line, column)); });
  }

  // "Period:,March" or "# exported by hand".
  bool is_remark(std::size_t line) const {
    const std::string_view text = first_cell(line);
    return text.starts_with("# ") || text.find(": ") != std::string_view::npos ||
           (text.ends_with(':') && !cell(line, filled_[line].back()).ends_with(':'));
  }

  // The first line that fills more than half of the table's width.
  std::size_t first_wide_line() const {
    std::vector<std::size_t> fills;
    for (const auto& columns : filled_) fills.push_back(columns.size());
    std::ranges::sort(fills, std::greater{});
    // The second widest, since one row may have run over.
    const std::size_t width = fills[fills.size() > 2 ? 1 : 0];
    if (fills.front() == 1) return single_column_start();
    for (std::size_t line = 0; line < rows_.size(); ++line) {
      if (fill(line) * 2 > width && !(is_remark(line) && fill(line) < width)) return line;
    }
    return 0;
  }

  // Only a lone gap near the top can tell a title from the name of a single column.
  std::size_t single_column_start() const {
    std::vector<std::size_t> gaps;
    for (std::size_t line = 1; line + 2 < rows_.size(); ++line) {
      if (follows_gap(line)) gaps.push_back(line);
    }
    const bool is_titled = gaps.size() == 1 && gaps[0] <= 3 && count_words(first_cell(0)) > 1;
    return is_titled && is_all_wording(gaps[0]) ? gaps[0] : 0;
  }

  // "Sales, by town" without quotes.
  bool is_split_title(std::size_t line) const {
    return fill(line) > 1 && head_.cell(rows_[line], filled_[line].back()).starts_with(' ');
  }

  // A few pairs such as "Period,2023" above a longer table of two columns, rather than a table of their own.
  bool is_short_list(std::size_t start, std::size_t end) const {
    constexpr std::size_t kPairs = 4;
    return fill(start) == 2 && end - start <= kPairs && end - start < rows_.size() - end &&
           first_cell(start) != first_cell(end);
  }

  // A block of titles may be as wide as a narrow table. Then a line of names that stands out shows where that begins.
  std::size_t header_after_titles(std::size_t start) const {
    const bool only_remarks = is_remark(start) || is_split_title(start);
    for (std::size_t line = start + 1; line < std::min(start + kTitleBlockRows, rows_.size() - 1); ++line) {
      const bool is_wider = fill(line) > fill(start);
      const bool is_apart = follows_gap(line) && filled_[line].front() >= filled_[start].front();
      if (fill(line) < fill(start) || is_remark(line)) continue;
      if (is_wider || only_remarks || is_apart) {
        const RowRole own = role(line);
        const bool has_names = own == RowRole::names || own == RowRole::periods;
        const bool may_be_names = own == RowRole::unknown && is_apart && is_all_wording(line);
        if (is_wider && is_apart) return has_names || may_be_names ? line : start;
        if (only_remarks) return has_names || (may_be_names && is_remark(start)) ? line : start;
        return has_names && (is_wider ? line == start + 1 : is_short_list(start, line)) ? line : start;
      }
    }
    return start;
  }

  // A narrow line above data is a header that leaves columns unnamed, unless it is a title at the left.
  bool is_partial_header(std::size_t line) const {
    return !is_remark(line) && (fill(line) > 1 || filled_[line].front() > filled_[line + 1].front());
  }

  bool has_repeated_names(std::size_t line) const {
    std::unordered_set<std::string_view> names;
    return !std::ranges::all_of(filled_[line], [&](auto column) { return names.insert(cell(line, column)).second; });
  }

  // True if a cell of the line is merged across some, but not all, of the next line's cells.
  bool has_merged_group(std::size_t line) const {
    const auto& below = filled_[line + 1];
    return std::ranges::any_of(merged_, [&](const CellRange& range) {
      if (range.last_row != rows_[line] || cell(line, range.first_column).empty()) return false;
      const auto covered =
          std::ranges::upper_bound(below, range.last_column) - std::ranges::lower_bound(below, range.first_column);
      return covered > 1 && (fill(line) > 1 || range.first_column > below.front());
    });
  }

  // How many of a line's labels reach, by a gap or a repeat, over a further cell of a lower line.
  std::size_t spreading_labels(std::size_t line, std::size_t lower) const {
    return std::ranges::count_if(filled_[line], [&](std::uint32_t column) {
      const std::string_view beside = cell(line, column + 1);
      return (beside.empty() || beside == cell(line, column)) && !cell(lower, column).empty() &&
             !cell(lower, column + 1).empty();
    });
  }

  // ",kg,EUR": words above columns of numbers alone, and none under the header's first name.
  bool holds_units(std::size_t line) const {
    const auto is_above_number = [&](std::uint32_t column) { return !is_wording(cell(line + 1, column)); };
    return filled_[line].front() > filled_[line - 1].front() && is_all_wording(line) &&
           std::ranges::all_of(filled_[line], is_above_number) && role(line) == RowRole::names;
  }

  // A second level of names below a header that has gaps, repeats or merged cells.
  bool continues_header(std::size_t line) const {
    if (follows_gap(line)) return false;
    if (holds_units(line)) return true;
    const bool is_merged = has_merged_group(line - 1);
    if (!is_merged && spreading_labels(line - 1, line) == 0) return false;
    const RowRole own = role(line);
    return own == RowRole::names || own == RowRole::periods || (is_merged && own == RowRole::unknown);
  }

  // A line above the header whose labels group its columns, or name some that it leaves blank.
  bool groups_columns(std::size_t line, std::size_t bottom) const {
    const std::size_t lower = line + 1;
    if (follows_gap(lower) || is_remark(line)) return false;
    if (has_merged_group(line)) return true;
    if (fill(line) == 1 && filled_[line].front() <= filled_[lower].front()) return false;
    const std::size_t spreading = spreading_labels(line, bottom);
    const bool starts_at_corner = filled_[line].front() == filled_[lower].front();
    const bool names_blank_column = std::ranges::any_of(filled_[line], [&](std::uint32_t column) {
      return cell(lower, column).empty() && !cell(rows_.size() - 1, column).empty();
    });
    return spreading > (starts_at_corner ? 2 : 1) ||
           (spreading > 0 && (has_repeated_names(lower) || names_blank_column));
  }

  // One label over all the value columns, such as "Year" over the years, tells none of them apart.
  bool is_caption(std::size_t line) const {
    std::vector<std::uint32_t> own = filled_[line];
    std::erase_if(own, [&](std::uint32_t column) { return cell(line, column) == cell(line + 1, column); });
    if (holds_units(line + 1)) return false;
    if (own.size() != 1 || cell(line + 1, own.front()).empty() || has_repeated_names(line + 1)) return false;
    return std::ranges::none_of(merged_, [&](const CellRange& range) {
      return range.last_row == rows_[line] && range.first_column == own.front() &&
             range.last_column < filled_[line + 1].back();
    });
  }

  const RowBlock& head_;
  const std::vector<CellRange>& merged_;
  RowList rows_;
  std::vector<std::vector<std::uint32_t>> filled_;
};

}  // namespace

Layout find_header(const RowBlock& head, const std::vector<CellRange>& merged, std::uint32_t first_row) {
  return HeaderSearch(head, merged, first_row).layout(first_row);
}

bool holds_only_notes(const RowBlock& head) {
  constexpr double kWordsInValue = 4;
  const RowList rows = filled_rows(head, 0, kSearchedRows);
  Moments words;
  for (const std::uint32_t row : rows) {
    const auto columns = filled_columns(head, row);
    if (columns.size() > 1) return false;
    words.add(static_cast<double>(count_words(head.cell(row, columns.front()))));
  }
  return rows.size() < 2 || (rows.size() < kSearchedRows / 2 && words.mean() > kWordsInValue);
}

}  // namespace autoprep
