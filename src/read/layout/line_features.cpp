#include "read/layout/line_features.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "base/positions.hpp"
#include "base/statistics.hpp"
#include "read/layout/remarks.hpp"
#include "read/layout/row_role.hpp"
#include "read/layout/total_label.hpp"
#include "table/profile.hpp"
#include "words/calendar.hpp"
#include "words/missing.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kSeenColumns = 32;
constexpr std::size_t kComparedLines = 8;
// Counts past this say no more.
constexpr std::size_t kManyLines = 12;

enum class CellKind : std::uint8_t { blank, missing, number, date, text };

struct SeenCell {
  CellKind kind = CellKind::blank;
  bool is_year = false;
  bool has_fraction = false;
  std::uint64_t shape = 0;
  std::string_view text;
  double size = kUnknown;  // The logarithm of a number, or of a text's length.
};

SeenCell see_cell(std::string_view raw) {
  SeenCell cell{.text = trim(raw)};
  std::string_view text = cell.text;
  if (text.empty()) return cell;
  const ValueType type = cell_type(text);
  cell.kind = is_numeric(type)                                        ? CellKind::number
              : type != ValueType::text && type != ValueType::boolean ? CellKind::date
              : spells_missing(text) || is_withheld_mark(text)        ? CellKind::missing
                                                                      : CellKind::text;
  if (cell.kind == CellKind::number && text.ends_with(".0")) text.remove_suffix(2);
  cell.is_year = text.size() >= 4 && text.size() <= 9 && (text.starts_with("19") || text.starts_with("20")) &&
                 is_digit(text[2]) && is_digit(text[3]) &&
                 (text.size() == 4 || (cell.kind != CellKind::number && !is_digit(text[4])));
  cell.has_fraction = cell.kind == CellKind::number && text.find('.') != std::string_view::npos;
  cell.shape = value_shape(text.substr(0, 40));
  cell.size = cell.kind == CellKind::number
                  ? static_cast<double>(std::ranges::count_if(text.substr(0, text.find('.')), is_digit))
                  : std::log2(static_cast<double>(text.size()));
  return cell;
}

struct SeenLine {
  std::vector<SeenCell> cells;
  std::vector<std::uint32_t> filled;
  double fill = 0;     // As a share of the usual line's.
  double typed = 0;    // The share of its cells, beside the first, that are no wording.
  double periods = 0;  // Likewise of years and months.
  bool is_wide = false;

  bool has_values() const { return is_wide && typed >= 0.3 && periods < 0.5; }
};

// How a line's cells compare with the cells of their columns in some other lines.
struct Agreement {
  Agreement(const std::vector<SeenLine>& lines, std::size_t own, const Positions& others) {
    for (std::size_t column = 0; column < lines[own].cells.size(); ++column) {
      const SeenCell& cell = lines[own].cells[column];
      Moments filled, typed, same_kind, same_shape, same_text, same_look, sizes;
      for (const std::size_t line : others) {
        const SeenCell& other = lines[line].cells[column];
        filled.add(other.kind != CellKind::blank);
        if (other.kind == CellKind::blank || other.kind == CellKind::missing) continue;
        typed.add(other.kind != CellKind::text);
        same_kind.add(other.kind == cell.kind);
        same_shape.add(other.shape == cell.shape);
        same_text.add(other.text == cell.text);
        same_look.add(other.is_year == cell.is_year && other.has_fraction == cell.has_fraction);
        if (other.kind == cell.kind) sizes.add(other.size);
      }
      if (filled.mean() > 0.5) lacking.add(cell.kind == CellKind::blank);
      if (cell.kind == CellKind::blank) continue;
      astray.add(1 - filled.mean());
      if (cell.kind == CellKind::missing) continue;
      kind.add(same_kind.mean());
      shape.add(same_shape.mean());
      seen.add(same_text.high());
      size_gap.add(std::abs(cell.size - sizes.mean()) / (0.3 + sizes.spread()));
      if (typed.mean() > 0.8 && cell.kind == CellKind::text) ++named_columns;
      if (typed.mean() > 0.5) naming.add(cell.kind == CellKind::text);
      if (cell.kind == CellKind::number) number_look.add(same_look.mean());
      if (column != lines[own].filled.front()) continue;
      first_kind = same_kind.mean();
      first_shape = same_shape.mean();
      first_longer = cell.size - sizes.high();
    }
  }

  Moments kind, shape, seen, size_gap, naming, number_look, lacking, astray;
  std::size_t named_columns = 0;  // Wording among values.
  double first_kind = kUnknown;
  double first_shape = kUnknown;
  double first_longer = kUnknown;
};

class LineDescriber {
 public:
  explicit LineDescriber(const Excerpt& excerpt) : excerpt_(excerpt), lines_(excerpt.size()) {
    see_lines();
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      const auto split = std::ranges::lower_bound(wide_, line);
      const auto after = std::ranges::upper_bound(wide_, line);
      const auto some = [](auto first, auto last) { return Positions(first, last); };
      constexpr auto kCompared = static_cast<std::ptrdiff_t>(kComparedLines);
      above_.emplace_back(lines_, line, some(split - std::min(split - wide_.begin(), kCompared), split));
      across_.emplace_back(lines_, after == wide_.end() ? line : *after,
                           some(split - std::min(split - wide_.begin(), kCompared), split));
      below_.emplace_back(lines_, line, some(after, after + std::min(wide_.end() - after, kCompared)));
    }
  }

  FeatureRow describe(std::size_t line) const {
    FeatureRow row;
    add_place(line, row);
    add_cells(line, row);
    add_wording(line, row);
    add_agreement(line, row);
    add_neighbours(line, row);
    add_styles(line, row);
    return row;
  }

 private:
  void see_lines() {
    std::set<std::uint32_t> used;
    std::vector<std::size_t> fills;
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      const std::vector<std::uint32_t> filled = filled_columns(excerpt_.lines, line);
      used.insert(filled.begin(), filled.begin() + std::min(std::ssize(filled), std::ptrdiff_t{kSeenColumns}));
      fills.push_back(filled.size());
    }
    std::vector<std::uint32_t> columns(used.begin(), used.end());
    columns.resize(std::min(columns.size(), kSeenColumns));
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      SeenLine& seen = lines_[line];
      Moments typed, periods;
      for (const std::uint32_t column : columns) {
        const SeenCell& cell = seen.cells.emplace_back(see_cell(excerpt_.lines.cell(line, column)));
        if (cell.kind == CellKind::blank) continue;
        seen.filled.push_back(seen.cells.size() - 1);
        if (column == columns.front()) continue;
        typed.add(cell.kind != CellKind::text);
        periods.add(cell.is_year || month_number(cell.text) != 0);
      }
      // A line whose cells all lie past the seen columns.
      if (seen.filled.empty()) seen.filled.push_back(columns.size() - 1);
      seen.typed = typed.count() == 0 ? 0 : typed.mean();
      seen.periods = periods.count() == 0 ? 0 : periods.mean();
      // Tables that stand above each other differ in width, so each line is held against those near it.
      const auto near = [&](std::size_t at) {
        return fills.begin() + static_cast<std::ptrdiff_t>(std::min(at, fills.size()));
      };
      std::vector<std::size_t> nearby(near(line - std::min(line, kManyLines)), near(line + 2 * kManyLines));
      std::ranges::sort(nearby, std::greater());
      const std::size_t usual = nearby[nearby.size() > 3 ? 1 : 0];
      seen.fill = ratio(fills[line], usual);
      seen.is_wide = fills[line] * 3 > usual && (fills[line] > 1 || usual == 1);
      if (seen.is_wide) wide_.push_back(line);
    }
  }

  // The lines from this one up or down, at most kManyLines, before one passes the test.
  template <typename Test>
  std::size_t distance(std::size_t line, int way, const Test& test) const {
    std::size_t steps = 0;
    for (line += way; line < lines_.size() && steps < kManyLines && !test(line); line += way) ++steps;
    return line < lines_.size() ? steps : kManyLines + 1;
  }

  template <typename Test>
  std::size_t count_near(std::size_t line, int way, const Test& test) const {
    std::size_t count = 0;
    line += way;
    for (std::size_t steps = 0; line < lines_.size() && steps < 2 * kManyLines; line += way, ++steps)
      count += test(line);
    return std::min(count, kManyLines / 2);
  }

  bool gap_above(std::size_t line) const { return line > 0 && line < lines_.size() && excerpt_.after_gap[line]; }

  // Full of distinct wording, some of it above a column of values.
  bool names_a_table(std::size_t line) const {
    if (line >= lines_.size()) return false;
    std::set<std::string_view> names;
    const auto is_new_name = [&](std::uint32_t column) {
      const SeenCell& cell = lines_[line].cells[column];
      return cell.kind == CellKind::text && names.insert(cell.text).second;
    };
    return below_[line].named_columns > 0 && below_[line].lacking.mean() == 0 &&
           std::ranges::all_of(lines_[line].filled, is_new_name);
  }

  void add_place(std::size_t line, FeatureRow& row) const {
    const auto has_values = [&](std::size_t other) { return lines_[other].has_values(); };
    const auto is_wide = [&](std::size_t other) { return lines_[other].is_wide; };
    const auto is_narrow = [&](std::size_t other) { return !lines_[other].is_wide; };
    const auto opens_block = [&](std::size_t other) { return other == 0 || gap_above(other); };
    row.add("lines_above", std::min(line, kManyLines));
    row.add("lines_below", std::min(lines_.size() - 1 - line, kManyLines));
    row.add("gap_above", gap_above(line));
    row.add("gap_below", gap_above(line + 1));
    row.add("place_in_block", distance(line + 1, -1, opens_block));
    row.add("rest_of_block", distance(line, 1, opens_block));
    row.add("gaps_near", count_near(line, -1, opens_block) + count_near(line, 1, opens_block));
    row.add("values_above", count_near(line, -1, has_values));
    row.add("values_below", count_near(line, 1, has_values));
    row.add("to_values_above", distance(line, -1, has_values));
    row.add("to_values_below", distance(line, 1, has_values));
    row.add("wide_above", count_near(line, -1, is_wide));
    row.add("wide_below", count_near(line, 1, is_wide));
    row.add("to_wide_above", distance(line, -1, is_wide));
    row.add("to_wide_below", distance(line, 1, is_wide));
    row.add("to_narrow_above", distance(line, -1, is_narrow));
    row.add("to_narrow_below", distance(line, 1, is_narrow));
  }

  void add_cells(std::size_t line, FeatureRow& row) const {
    const SeenLine& seen = lines_[line];
    Moments numbers, fractions, dates, missing, words, rising, spreading;
    std::set<std::string_view> distinct;
    double before = kUnknown;
    for (const std::uint32_t column : seen.filled) {
      const SeenCell& cell = seen.cells[column];
      numbers.add(cell.kind == CellKind::number);
      fractions.add(cell.has_fraction);
      dates.add(cell.kind == CellKind::date);
      missing.add(cell.kind == CellKind::missing);
      if (cell.kind == CellKind::text) words.add(static_cast<double>(count_words(cell.text)));
      distinct.insert(cell.text);
      const double value = numeric_value(cell.text).value_or(kUnknown);
      if (!std::isnan(value + before)) rising.add(value > before);
      before = value;
      if (line + 1 < lines_.size() && column + 1 < seen.cells.size()) {
        spreading.add((seen.cells[column + 1].text.empty() || seen.cells[column + 1].text == cell.text) &&
                      !lines_[line + 1].cells[column].text.empty() && !lines_[line + 1].cells[column + 1].text.empty());
      }
    }
    row.add("cells", std::min(seen.filled.size(), kManyLines));
    row.add("columns", std::min(seen.cells.size(), kManyLines));
    row.add("fill", seen.fill);
    row.add("first_column", std::min<std::size_t>(seen.filled.front(), 4));
    row.add("denseness", ratio(seen.filled.size(), seen.filled.back() - seen.filled.front() + 1));
    row.add("typed", seen.typed);
    row.add("periods", seen.periods);
    row.add("numbers", numbers.mean());
    row.add("fractions", fractions.mean());
    row.add("dates", dates.mean());
    row.add("missing", missing.mean());
    row.add("words", words.mean());
    row.add("most_words", words.high());
    row.add("distinct", ratio(distinct.size(), seen.filled.size()));
    row.add("rising", rising.count() < 2 ? kUnknown : rising.mean());
    row.add("spreading", spreading.mean());
  }

  void add_wording(std::size_t line, FeatureRow& row) const {
    const SeenCell& first = lines_[line].cells[lines_[line].filled.front()];
    const std::string_view text = leading_cell(excerpt_.lines, line);
    const auto opens_word = [&](std::size_t at) {
      return at + 1 < text.size() && text[at] == ' ' && is_lower(text[at + 1]);
    };
    const Positions bytes = positions_between(0, std::min<std::size_t>(text.size(), 200));
    row.add("first_kind", static_cast<int>(first.kind));
    row.add("first_is_year", first.is_year);
    row.add("first_length", std::log2(static_cast<double>(text.size())));
    row.add("first_words", std::min(count_words(text), 2 * kManyLines));
    row.add("small_words", std::min<std::size_t>(std::ranges::count_if(bytes, opens_word), kManyLines));
    row.add("opens_with", is_digit(text.front())    ? 0
                          : is_upper(text.front())  ? 1
                          : is_letter(text.front()) ? 2
                          : text.front() == '('     ? 3
                                                    : 4);
    row.add("ends_with", text.back() == ':'      ? 0
                         : text.back() == '.'    ? 1
                         : text.back() == ')'    ? 2
                         : is_digit(text.back()) ? 3
                                                 : 4);
    row.add("holds_colon", text.find(": ") != std::string_view::npos || text.find(" = ") != std::string_view::npos);
    row.add("holds_digit", std::ranges::any_of(text, is_digit));
    row.add("capitals", std::ranges::none_of(text, is_lower) && std::ranges::any_of(text, is_upper));
    row.add("note_word", starts_with_note_word(text));
    row.add("note_mark", is_marked_as_note(text));
    row.add("note_shape", has_note_shape(excerpt_.lines, line));
    row.add("total_label", static_cast<int>(total_label(text).kind));
  }

  void add_agreement(std::size_t line, FeatureRow& row) const {
    const Agreement& above = above_[line];
    const Agreement& below = below_[line];
    row.add("kind_above", above.kind.mean());
    row.add("shape_above", above.shape.mean());
    row.add("seen_above", above.seen.mean());
    row.add("size_gap_above", above.size_gap.mean());
    row.add("naming_above", above.naming.mean());
    row.add("lacking_above", above.lacking.mean());
    row.add("astray_above", above.astray.mean());
    row.add("first_kind_above", above.first_kind);
    row.add("first_shape_above", above.first_shape);
    row.add("first_longer_above", above.first_longer);
    row.add("kind_below", below.kind.mean());
    row.add("shape_below", below.shape.mean());
    row.add("seen_below", below.seen.mean());
    row.add("size_gap_below", below.size_gap.mean());
    row.add("names_a_table", names_a_table(line));
    row.add("next_names_a_table", names_a_table(line + 1));
    row.add("later_names_a_table", names_a_table(line + 2));
    row.add("naming_below", below.naming.mean());
    row.add("number_look_below", below.number_look.mean());
    row.add("lacking_below", below.lacking.mean());
    row.add("astray_below", below.astray.mean());
    row.add("first_kind_below", below.first_kind);
    row.add("first_shape_below", below.first_shape);
    row.add("first_longer_below", below.first_longer);
    // The costly test is kept for the lines that may open a table.
    const bool may_open = line < kManyLines || gap_above(line) || gap_above(line - 1);
    const Positions following = positions_between(line, std::min(lines_.size(), line + kManyLines));
    row.add("role", may_open
                        ? static_cast<double>(judge_row(excerpt_.lines, RowList(following.begin(), following.end())))
                        : kUnknown);
  }

  void add_neighbours(std::size_t line, FeatureRow& row) const {
    using FeatureNames = std::array<const char*, 7>;
    const auto add = [&](std::size_t other, const FeatureNames& names) {
      const bool exists = other < lines_.size();
      row.add(names[0], exists ? lines_[other].fill : kUnknown);
      row.add(names[1], exists ? lines_[other].typed : kUnknown);
      row.add(names[2], exists ? lines_[other].periods : kUnknown);
      row.add(names[3], exists ? below_[other].kind.mean() : kUnknown);
      row.add(names[4], exists ? below_[other].shape.mean() : kUnknown);
      row.add(names[5], exists ? below_[other].naming.mean() : kUnknown);
      row.add(names[6], exists ? is_marked_as_note(leading_cell(excerpt_.lines, other)) : kUnknown);
    };
    // Whether the lines below are of a kind with those above, as they are not where a new table starts.
    const Agreement* next = line + 1 < lines_.size() ? &across_[line] : nullptr;
    row.add("kind_across", next ? next->kind.mean() : kUnknown);
    row.add("shape_across", next ? next->shape.mean() : kUnknown);
    row.add("size_gap_across", next ? next->size_gap.mean() : kUnknown);
    row.add("fill_across", next ? next->lacking.mean() + next->astray.mean() : kUnknown);
    add(line - 1, {"last_fill", "last_typed", "last_periods", "last_kind", "last_shape", "last_naming", "last_mark"});
    add(line + 1, {"next_fill", "next_typed", "next_periods", "next_kind", "next_shape", "next_naming", "next_mark"});
    add(line + 2,
        {"later_fill", "later_typed", "later_periods", "later_kind", "later_shape", "later_naming", "later_mark"});
  }

  // A text file counts as a sheet without any style.
  void add_styles(std::size_t line, FeatureRow& row) const {
    static const SheetLooks plain;
    const SheetLooks& looks = excerpt_.looks ? *excerpt_.looks : plain;
    const std::uint32_t place = excerpt_.places[line];
    const RowLook look = looks.of(place);
    const auto merges = [&](const CellRange& range) {
      return range.first_row <= place && place <= range.last_row && range.first_column < range.last_column;
    };
    row.add("bolder_than_next", look.bold - (line + 1 < lines_.size() && looks.of(excerpt_.places[line + 1]).bold));
    row.add("bold", look.bold);
    row.add("indented", look.indent > 0 || excerpt_.lines.cell(line, 0).starts_with("  "));
    row.add("sum_formula", look.sums);
    row.add("frozen", looks.frozen_rows == 0 ? 0 : place < looks.frozen_rows ? 1 : -1);
    row.add("merged_across", std::min<std::ptrdiff_t>(std::ranges::count_if(excerpt_.merged, merges), 2));
  }

  const Excerpt& excerpt_;
  std::vector<SeenLine> lines_;
  Positions wide_;
  std::vector<Agreement> above_;
  std::vector<Agreement> below_;
  std::vector<Agreement> across_;  // Of the next wide line with those above this one.
};

}  // namespace

std::vector<FeatureRow> line_features(const Excerpt& excerpt) {
  const LineDescriber describer(excerpt);
  std::vector<FeatureRow> rows;
  rows.reserve(excerpt.size());
  for (std::size_t line = 0; line < excerpt.size(); ++line) rows.push_back(describer.describe(line));
  return rows;
}

}  // namespace autoprep
