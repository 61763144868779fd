#include "read/layout/excerpt.hpp"

#include <algorithm>
#include <utility>

#include "read/grid/parts.hpp"
#include "read/layout/remarks.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kFirstLines = 160;
constexpr std::size_t kLastLines = 80;
constexpr std::size_t kLinesAroundGap = 14;
// A file with a blank row after each record has no end of gaps.
constexpr std::size_t kMostGapLines = 1'500;

void add_line(const RowBlock& rows, std::size_t row, std::uint32_t place, bool after_gap, Excerpt& excerpt) {
  copy_row(rows, row, excerpt.lines);
  excerpt.places.push_back(place);
  excerpt.after_gap.push_back(after_gap);
}

}  // namespace

Excerpt Excerpt::part(std::size_t first, std::size_t end, std::uint32_t first_column, std::uint32_t last_column) const {
  Excerpt own{.merged = merged_within(merged, {0, first_column, TableRange::kToTheEnd, last_column}), .looks = looks};
  bool gap = false;
  for (std::size_t line = first; line < end; ++line) {
    const std::size_t width = std::min(lines.width(line), std::size_t{last_column} + 1);
    bool is_filled = false;
    for (std::size_t column = first_column; column < width; ++column) is_filled |= !is_blank(lines.cell(line, column));
    gap |= after_gap[line] || !is_filled;
    if (!is_filled) continue;
    for (std::size_t column = first_column; column < width; ++column) own.lines.add_cell(lines.cell(line, column));
    own.lines.end_row();
    own.places.push_back(places[line]);
    own.after_gap.push_back(std::exchange(gap, false));
  }
  return own;
}

void Excerpt::append(const Excerpt& later, const BlockPlace& place) {
  if (size() > kMostGapLines && !place.is_last) return;
  for (std::size_t line = 0; line < later.size(); ++line) {
    add_line(later.lines, line, later.places[line], later.after_gap[line], *this);
  }
}

Excerpt excerpt_of(const RowBlock& rows, const BlockPlace& place, std::uint32_t from) {
  RowList listed = filled_rows(rows, from - std::min<std::uint64_t>(from, place.first_row));
  // In a single column, a line of dashes or a # may be a value.
  const auto is_remark = [&](std::uint32_t row) { return is_rule_line(rows, row) || is_comment_line(rows, row); };
  const auto is_wide = [&](std::uint32_t row) { return !is_remark(row) && filled_columns(rows, row).size() > 1; };
  if (std::ranges::any_of(listed, is_wide)) std::erase_if(listed, is_remark);

  std::vector<bool> gaps(listed.size());
  std::vector<bool> wanted(listed.size());
  const auto want = [&](std::size_t middle, std::size_t before, std::size_t after) {
    for (std::size_t nth = middle - std::min(middle, before); nth < std::min(middle + after, wanted.size()); ++nth) {
      wanted[nth] = true;
    }
  };
  if (place.is_first) want(0, 0, kFirstLines);
  if (place.is_last) want(listed.size(), kLastLines, 0);
  for (std::size_t nth = 0, seen = 0; nth < listed.size(); ++nth) {
    for (std::size_t row = nth == 0 ? 0 : listed[nth - 1] + 1; row < listed[nth] && !gaps[nth]; ++row) {
      gaps[nth] = is_blank_row(rows, row);
    }
    if (gaps[nth] && ++seen * kLinesAroundGap < kMostGapLines) want(nth, kLinesAroundGap, kLinesAroundGap);
  }
  Excerpt excerpt;
  for (std::size_t nth = 0; nth < listed.size(); ++nth) {
    if (wanted[nth]) add_line(rows, listed[nth], place.first_row + listed[nth], gaps[nth], excerpt);
  }
  return excerpt;
}

}  // namespace autoprep
