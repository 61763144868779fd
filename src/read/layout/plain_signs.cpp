#include "read/layout/plain_signs.hpp"

#include <algorithm>
#include <set>

#include "read/layout/remarks.hpp"
#include "table/number.hpp"
#include "words/missing.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kNearLines = 8;

std::size_t cells_in_line(const Excerpt& excerpt, std::size_t line) {
  return filled_columns(excerpt.lines, line).size();
}

// A mark or a flag, and its meaning.
bool is_legend_entry(const Excerpt& excerpt, std::size_t line) {
  const std::vector<std::uint32_t> filled = filled_columns(excerpt.lines, line);
  const std::string_view mark = leading_cell(excerpt.lines, line);
  return filled.size() == 2 && is_wording(excerpt.lines.cell(line, filled.back())) &&
         (is_withheld_mark(mark) || is_withheld_letter(mark) || is_number_flag(mark) || spells_missing(mark));
}

// Whether the cells after the first of the columns are years that follow each other evenly.
bool counts_years(const Excerpt& excerpt, std::size_t line, const std::vector<std::uint32_t>& columns) {
  std::vector<double> years;
  for (std::size_t at = 1; at < columns.size(); ++at) {
    const std::string_view cell = trim(excerpt.lines.cell(line, columns[at]));
    if (cell.size() != 4 || !(cell.starts_with("19") || cell.starts_with("20"))) return false;
    years.push_back(numeric_value(cell).value_or(0));
  }
  const double step = years.size() < 2 ? 0 : years[1] - years[0];
  const auto is_uneven = [&](double a, double b) { return b - a != step; };
  return step != 0 && (years.size() > 2 || step * step == 1) &&
         std::ranges::adjacent_find(years, is_uneven) == years.end();
}

// Whether the lines above and below have nothing in common with this one or each other, though on each side a column
// repeats its values.
bool parts_two_vocabularies(const Excerpt& excerpt, std::size_t line, const std::vector<std::uint32_t>& columns) {
  bool repeats_above = false;
  bool repeats_below = false;
  for (const std::uint32_t column : columns) {
    std::multiset<std::string_view> above;
    std::multiset<std::string_view> below;
    const auto cell = [&](std::size_t at) { return trim(excerpt.lines.cell(at, column)); };
    for (std::size_t at = line - std::min(line, kNearLines); at < line; ++at) {
      if (!cell(at).empty()) repeats_above |= above.count(*above.insert(cell(at))) > 2;
    }
    for (std::size_t at = line + 1; at < std::min(excerpt.size(), line + kNearLines) && !excerpt.after_gap[at]; ++at) {
      if (cell(at) == cell(line) || above.contains(cell(at))) return false;
      if (!cell(at).empty()) repeats_below |= below.count(*below.insert(cell(at))) > 2;
    }
    if (above.contains(cell(line))) return false;
  }
  return repeats_above && repeats_below;
}

}  // namespace

bool is_in_legend(const Excerpt& excerpt, std::size_t line) {
  constexpr std::size_t kLongestLegend = 20;
  std::size_t heading = line;
  while (heading > 0 && line - heading < kLongestLegend && is_legend_entry(excerpt, heading)) --heading;
  return heading > 1 && heading + 1 < excerpt.size() && cells_in_line(excerpt, heading) == 1 &&
         is_legend_entry(excerpt, heading + 1) &&
         (excerpt.after_gap[heading] || leading_cell(excerpt.lines, heading).ends_with(':')) &&
         (cells_in_line(excerpt, heading - 1) > 2 || is_legend_entry(excerpt, heading - 1));
}

bool is_plainly_a_note(const Excerpt& excerpt, std::size_t line) {
  const std::string_view text = leading_cell(excerpt.lines, line);
  const bool is_sign = is_withheld_mark(text) || (spells_missing(text) && !is_letter(text.front()));
  return starts_with_note_word(text) ||
         (is_sign && is_legend_entry(excerpt, line) &&
          count_words(excerpt.lines.cell(line, filled_columns(excerpt.lines, line).back())) > 1);
}

bool may_open_notes(const Excerpt& excerpt, std::size_t line) {
  constexpr std::size_t kComparedRecords = 30;
  if (line == 0 || is_marked_as_note(leading_cell(excerpt.lines, line))) return true;
  const std::vector<std::uint32_t> filled = filled_columns(excerpt.lines, line);
  std::uint32_t left_edge = filled.front();
  for (std::size_t above = line - std::min(line, kComparedRecords); above < line; ++above) {
    if (left_edge > 0) left_edge = std::min(left_edge, filled_columns(excerpt.lines, above).front());
    const auto recurs = [&](std::uint32_t column) {
      const std::string_view text = trim(excerpt.lines.cell(line, column));
      if (trim(excerpt.lines.cell(above, column)) != text) return false;
      // Each of several tables may have the same note set apart below it.
      return excerpt.after_gap[line] ? column > 1 && is_wording(text) : column == filled.front() || is_wording(text);
    };
    if (std::ranges::any_of(filled, recurs)) return false;
  }
  return excerpt.after_gap[line] || filled.front() <= left_edge + 1;
}

bool plainly_heads_another_table(const Excerpt& excerpt, std::size_t line) {
  if (line < 3 || line + 2 >= excerpt.size() || excerpt.after_gap[line + 2]) return false;
  const auto filled = [&](std::size_t at) { return filled_columns(excerpt.lines, at); };
  const std::vector<std::uint32_t> names = filled(line);
  if (names.size() < 2 || (!excerpt.after_gap[line] && filled(line - 1).size() > 1)) return false;
  std::size_t wide = 0;
  bool has_other_width = true;
  bool repeats_a_record = false;
  for (std::size_t above = line - std::min(line, kNearLines); above < line; ++above) {
    const std::vector<std::uint32_t> own = filled(above);
    if (own.size() < 2) continue;
    ++wide;
    has_other_width &= own.back() != names.back();
    repeats_a_record |= excerpt.lines.cell(above, names.back()) == excerpt.lines.cell(line, names.back());
  }
  const std::vector<std::uint32_t> below = filled(line + 1);
  if (wide < 3 || filled(line + 2) != below || has_note_shape(excerpt.lines, line)) return false;
  if (counts_years(excerpt, line, below)) return !counts_years(excerpt, line + 1, below);
  if (below != names) return false;
  std::set<std::string_view> seen;
  bool is_above_values = false;
  for (const std::uint32_t column : names) {
    const auto cell = [&](std::size_t at) { return trim(excerpt.lines.cell(at, column)); };
    if (!is_wording(cell(line)) || !seen.insert(cell(line)).second || cell(line) == cell(line + 1)) return false;
    is_above_values |= is_name(cell(line)) && cell_type(cell(line + 1)) != ValueType::text &&
                       cell_type(cell(line + 2)) != ValueType::text;
  }
  return is_above_values || (has_other_width && !repeats_a_record) || parts_two_vocabularies(excerpt, line, names);
}

bool plainly_titles_another_table(const Excerpt& excerpt, std::size_t line) {
  return plainly_heads_another_table(excerpt, line + 1) && !excerpt.after_gap[line + 1];
}

}  // namespace autoprep
