#include "read/layout/header.hpp"

#include <algorithm>
#include <set>

#include "base/limits.hpp"
#include "read/layout/remarks.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

bool is_measure_caption(std::string_view text) {
  const std::vector<std::string> words = split_words(text);
  return words.size() > 2 && is_one_of(words[1], " of von de di van ") &&
         is_one_of(words[0], " sum count average max min summe anzahl somme nombre suma cuenta soma somma som ");
}

class HeaderLines {
 public:
  explicit HeaderLines(const Excerpt& excerpt) : excerpt_(excerpt) {}

  // A pivot table's field names, one for each level below, or one label such as "Year" over all the value columns.
  // They tell no columns apart.
  bool is_caption(std::size_t line, std::size_t end) const {
    std::vector<std::uint32_t> own = filled(line);
    const std::vector<std::uint32_t> below = filled(line + 1);
    std::erase_if(own, [&](std::uint32_t column) { return cell(line, column) == cell(line + 1, column); });
    if (own.empty() || is_full_and_distinct(line, end - 1)) return false;
    // The corner may name the measure, where the last line names the rows.
    if (own.size() > 1 && own.front() == 0 && !cell(end - 1, 0).empty()) own.erase(own.begin());
    const bool names_fields = own.size() > 1 && own.size() == end - line - 1 &&
                              own.back() - own.front() + 1 == own.size() && own.front() == below.front() &&
                              cell(line + 1, own[1]).empty();
    if (names_fields) return true;
    if (own.size() != 1 || cell(line + 1, own.front()).empty() || end - line > 2 || !has_distinct_names(line + 1))
      return false;
    const auto beside = std::ranges::lower_bound(below, own.front()) - below.begin();
    // Beside several fields of rows, only a pivot table's caption in the corner shows that the label is a field's name.
    return (beside <= 1 || is_measure_caption(cell(line, 0))) && filled(line).back() == own.front() &&
           below.back() > own.front() && std::ranges::none_of(excerpt_.merged, [&](const CellRange& range) {
             return range.last_row == excerpt_.places[line] && range.first_column == own.front() &&
                    range.last_column < below.back();
           });
  }

  // A web address, a title that its commas have split, or cells that start above the first column's name and group
  // none.
  bool is_title(std::size_t line, std::size_t lowest) const {
    const std::vector<std::uint32_t> own = filled(line);
    if (filled(lowest).size() < 2) return false;
    if (cell(line, own.front()).starts_with("http") && own.size() == 1) return true;
    if (own.front() > 0 || cell(lowest, 0).empty()) return false;
    const auto follows_comma = [&](std::size_t at) { return excerpt_.lines.cell(at, own.back()).starts_with(' '); };
    return own.size() == 1 || (follows_comma(line) && !follows_comma(lowest)) ||
           (own.size() == 2 && own.back() > 1 && own.back() >= filled(lowest).back() && has_distinct_names(lowest));
  }

  // No title has a cell of its own over each of many columns.
  bool names_every_column(std::size_t line) const {
    constexpr std::size_t kManyColumns = 4;
    return filled(line).size() >= kManyColumns && !excerpt_.after_gap[line + 1] &&
           is_full_and_distinct(line, line + 1) && filled(line).size() == filled(line + 1).size() &&
           !has_note_shape(excerpt_.lines, line);
  }

  // A survey's wording or ids, below names that need no help. Units are short.
  bool only_describes(std::size_t line, std::size_t names) const {
    constexpr std::size_t kWordsInUnit = 4;
    const std::vector<std::uint32_t> own = filled(line);
    return is_full_and_distinct(names, line) && own.size() * 4 >= filled(names).size() * 3 &&
           std::ranges::any_of(own, [&](std::uint32_t column) {
             const std::string_view text = cell(line, column);
             return count_words(text) > kWordsInUnit || text.starts_with('{') || text.ends_with('?');
           });
  }

  // A line with nothing but its first cell, as a later one between records is too, heads the first group.
  bool heads_first_group(std::size_t line) const {
    const std::vector<std::uint32_t> own = filled(line);
    if (own.size() != 1 || own.front() > filled(line - 1).front()) return false;
    const auto is_record_line = [&](std::size_t at) { return filled(at).size() > 2; };
    const bool has_own_column = line + 1 < excerpt_.size() && cell(line + 1, own.front()).empty();
    for (std::size_t later = line + 2; has_own_column && later + 1 < excerpt_.size(); ++later) {
      if (filled(later) == own && is_record_line(later + 1)) return true;
    }
    return false;
  }

  // Below names that need no help, a line with a label and numbers, or with wording above wording, is a record.
  bool is_record(std::size_t line, std::size_t names, std::size_t body) const {
    if (!is_full_and_distinct(names, body) || !is_full_and_distinct(names, line) || only_describes(line, names))
      return false;
    if (excerpt_.after_gap[line]) return recurs_in_body(line, body);
    const std::vector<std::uint32_t> own = filled(line);
    // Units stand above numbers.
    const auto is_above_text = [&](std::uint32_t column) {
      return is_wording(cell(body, column)) && cell(line, column) != cell(names, column);
    };
    if (own.size() < filled(names).size() && std::ranges::all_of(own, is_above_text)) return true;
    // As in a table that lies on its side.
    const bool has_own_label =
        is_wording(cell(line, 0)) && is_wording(cell(body, 0)) && cell(line, 0) != cell(names, 0);
    if (has_own_label && own.size() == filled(names).size() && (has_distinct_names(line) || has_categories(line)) &&
        !has_unit_marks(line))
      return true;
    return own.front() == filled(names).front() && std::any_of(own.begin() + 1, own.end(), [&](std::uint32_t column) {
             if (cell(line, column) == cell(names, column)) return false;
             return is_wording(cell(line, column)) ? is_wording(cell(body, column))
                                                   : cell_type(cell(line, column)) != ValueType::text;
           });
  }

 private:
  std::vector<std::uint32_t> filled(std::size_t line) const { return filled_columns(excerpt_.lines, line); }
  std::string_view cell(std::size_t line, std::size_t column) const { return trim(excerpt_.lines.cell(line, column)); }

  // Whether a later record holds the line's wording in the same column, without repeating the whole line.
  bool recurs_in_body(std::size_t line, std::size_t body) const {
    constexpr std::size_t kComparedRecords = 30;
    const std::vector<std::uint32_t> own = filled(line);
    for (std::size_t record = body; record < std::min(excerpt_.size(), body + kComparedRecords); ++record) {
      const auto recurs = [&](std::uint32_t column) {
        return is_wording(cell(line, column)) && cell(line, column) == cell(record, column);
      };
      if (std::ranges::any_of(own, recurs) && !recurs(own.front())) return true;
    }
    return false;
  }

  // Several words, longer than units are.
  bool has_categories(std::size_t line) const {
    constexpr std::size_t kLongestUnit = 5;
    std::set<std::string_view> words;
    for (const std::uint32_t column : filled(line)) {
      if (column > 0 && cell(line, column).size() > kLongestUnit && is_wording(cell(line, column)))
        words.insert(cell(line, column));
    }
    return words.size() > 1;
  }

  bool has_unit_marks(std::size_t line) const {
    return std::ranges::any_of(filled(line),
                               [&](std::uint32_t column) { return cell(line, column).find_first_of("([%$") == 0; });
  }

  bool has_distinct_names(std::size_t line) const {
    std::set<std::string_view> names;
    return std::ranges::all_of(filled(line),
                               [&](std::uint32_t column) { return names.insert(cell(line, column)).second; });
  }

  bool is_full_and_distinct(std::size_t line, std::size_t other) const {
    return has_distinct_names(line) && std::ranges::includes(filled(line), filled(other));
  }

  const Excerpt& excerpt_;
};

}  // namespace

std::size_t end_of_titles(const Excerpt& excerpt, std::size_t titles, std::size_t first, std::size_t end) {
  if (titles < first && first < end && HeaderLines(excerpt).names_every_column(first - 1)) --first;
  while (first < end && excerpt.places[end - 1] - excerpt.places[first] >= limits::kHeaderRows) ++first;
  while (end - first > 1 && HeaderLines(excerpt).is_title(first, end - 1)) ++first;
  return first;
}

Layout header_layout(const Excerpt& excerpt, std::size_t first, std::size_t end) {
  if (first == end) return {.skip_rows = excerpt.places[first], .header_rows = 0};
  const HeaderLines lines(excerpt);
  if (end - first > 1 && lines.heads_first_group(end - 1)) --end;
  if (end - first > 1 && lines.is_caption(first, end)) ++first;
  if (end - first > 1 && end < excerpt.size() && lines.is_record(first + 1, first, end)) end = first + 1;
  Layout layout{.skip_rows = excerpt.places[first], .header_rows = excerpt.places[end - 1] - excerpt.places[first] + 1};
  bool describes = false;
  for (std::size_t line = first; line < end && layout.header_rows > 1; ++line) {
    describes |= line > first && lines.only_describes(line, first);
    if (!describes) layout.header_levels.push_back(excerpt.places[line] - layout.skip_rows);
  }
  return layout;
}

}  // namespace autoprep
