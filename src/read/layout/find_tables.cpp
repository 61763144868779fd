#include "read/layout/find_tables.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "base/limits.hpp"
#include "base/statistics.hpp"
#include "read/layout/continuation.hpp"
#include "read/layout/header.hpp"
#include "read/layout/marks.hpp"
#include "read/layout/remarks.hpp"
#include "read/layout/row_role.hpp"
#include "read/layout/sequence.hpp"
#include "read/layout/statistics_rows.hpp"
#include "read/layout/strips.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

RowRole role_of_line(const Excerpt& excerpt, std::size_t line) {
  RowList following(excerpt.size() - line);
  std::iota(following.begin(), following.end(), line);
  return judge_row(excerpt.lines, following);
}

// A full first line, and then nothing but records.
bool is_plain_table(const Excerpt& excerpt) {
  if (excerpt.size() < 2) return true;
  const std::vector<std::uint32_t> named = filled_columns(excerpt.lines, 0);
  std::set<std::string_view> names;
  for (const std::uint32_t column : named) names.insert(excerpt.lines.cell(0, column));
  if (names.size() < named.size() || named.back() > named.size()) return false;
  if (named.size() > 1 && has_note_shape(excerpt.lines, 0)) return false;
  for (std::size_t line = 1; line < excerpt.size(); ++line) {
    if (excerpt.after_gap[line]) return false;
    const std::vector<std::uint32_t> filled = filled_columns(excerpt.lines, line);
    if (filled.back() > named.back() || (named.back() > 0 && has_note_shape(excerpt.lines, line))) return false;
    // A note in two cells, a label and its value above a wider table, or a row of units.
    const bool is_at_an_end = line == 1 || line + 1 == excerpt.size();
    if (is_at_an_end && (filled.size() * 2 <= named.size() || filled.front() > named.front())) return false;
  }
  const RowRole second = excerpt.size() > 2 ? role_of_line(excerpt, 1) : RowRole::data;
  return (second == RowRole::data || second == RowRole::unknown) &&
         (named.front() == 0 || role_of_line(excerpt, 0) != RowRole::data);
}

// The names of the first columns may stand one line below the others. A group's heading looks the same, but has
// fellows.
bool starts_with_row_names(const Excerpt& excerpt, const TableLines& table) {
  if (table.header == table.body || table.notes - table.body < 3 ||
      excerpt.places[table.body] - excerpt.places[table.header] >= limits::kHeaderRows)
    return false;
  const std::vector<std::uint32_t> names = filled_columns(excerpt.lines, table.body);
  const auto is_unnamed = [&](std::uint32_t column) {
    for (std::size_t line = table.header; line < table.body; ++line) {
      if (!is_blank(excerpt.lines.cell(line, column))) return false;
    }
    return is_wording(excerpt.lines.cell(table.body, column));
  };
  for (std::size_t line = table.body + 1; line < table.notes; ++line) {
    if (filled_columns(excerpt.lines, line).back() <= names.back()) return false;
  }
  return names.back() + 1 == names.size() && std::ranges::all_of(names, is_unnamed);
}

// The first line of the titles that stand together nearest to the header.
std::string title_of(const Excerpt& excerpt, const TableLines& table) {
  constexpr std::size_t kLongestTitle = 60;
  if (table.titles == table.header) return {};
  std::size_t line = table.header - 1;
  while (line > table.titles && !excerpt.after_gap[line]) --line;
  std::string title = collapse_space(leading_cell(excerpt.lines, line));
  if (title.size() > kLongestTitle) title.resize(title.rfind(' ', kLongestTitle) + 1);
  title.resize(title.find_last_not_of(" :,;") + 1);
  return title;
}

// The header's line with the most wording.
std::optional<HeaderMark> mark_of(const Excerpt& excerpt, const TableLines& table) {
  std::optional<HeaderMark> best;
  for (std::size_t line = table.header; line < table.body; ++line) {
    HeaderMark mark{excerpt.places[line], mark_cells(excerpt.lines, line)};
    if (!best || mark.cells.size() > best->cells.size()) best = std::move(mark);
  }
  return best;
}

class TableSearch {
 public:
  explicit TableSearch(const Classifier* model) : model_(model) {}

  // `around` is the excerpt's place in the grid.
  void search(const Excerpt& excerpt, const TableRange& around) {
    const std::vector<Strip> strips = side_by_side(excerpt);
    if (strips.size() == 1) return search_down(excerpt, around);
    for (const Strip& strip : strips) {
      TableRange own = around;
      own.cells.first_column += strip.first_column;
      if (&strip != &strips.back()) own.cells.last_column = around.cells.first_column + strip.last_column;
      search_down(excerpt.part(0, excerpt.size(), strip.first_column, strip.last_column), own);
    }
  }

  std::vector<FoundTable> found;

 private:
  std::vector<TableLines> stacked_tables(const Excerpt& excerpt) const {
    if (is_plain_table(excerpt)) {
      const bool has_header = excerpt.size() == 1 || role_of_line(excerpt, 0) != RowRole::data;
      return {{0, 0, has_header ? 1U : 0U, excerpt.size(), excerpt.size()}};
    }
    std::vector<TableLines> tables;
    for (TableLines table : likeliest_tables(score_lines(excerpt, model_ ? *model_ : built_in_line_model()), excerpt)) {
      table.header = end_of_titles(excerpt, table.titles, table.header, table.body);
      if (tables.empty() || !continues_table(excerpt, tables.back(), table)) {
        tables.push_back(table);
      } else {
        tables.back().notes = table.notes;
        tables.back().end = table.end;
      }
    }
    for (TableLines& table : tables) table.body += starts_with_row_names(excerpt, table) ? 1 : 0;
    return tables;
  }

  void search_down(const Excerpt& excerpt, const TableRange& around) {
    std::vector<TableLines> tables = stacked_tables(excerpt);
    for (TableLines& table : tables) table.notes = start_of_statistics(excerpt, table.body, table.notes);
    for (std::size_t nth = 0; nth < tables.size(); ++nth) {
      const TableLines& table = tables[nth];
      TableRange range = around;
      if (nth > 0) range.cells.first_row = excerpt.places[table.titles];
      if (const auto next = nth + 1 < tables.size() ? mark_of(excerpt, tables[nth + 1]) : std::nullopt) {
        range.next_header = next;
        range.cells.last_row = next->row - 1;
      }
      // Tables may stand side by side below or above a wider one.
      const Excerpt own =
          tables.size() > 1 ? excerpt.part(table.titles, table.end, 0, TableRange::kToTheEnd) : Excerpt();
      if (side_by_side(own).size() > 1) {
        const std::size_t first = found.size();
        search(own, range);
        for (std::size_t added = first; added < found.size() && table.end < excerpt.size(); ++added) {
          if (!found[added].notes_from) found[added].notes_from = excerpt.places[table.end];
        }
        continue;
      }
      range.header = mark_of(excerpt, table);
      found.push_back(
          {header_layout(excerpt, table.header, table.body), std::nullopt, range, title_of(excerpt, table)});
      if (table.notes < excerpt.size()) found.back().notes_from = excerpt.places[table.notes];
    }
  }

  const Classifier* model_;
};

}  // namespace

std::vector<FoundTable> find_tables(const Excerpt& excerpt, const Classifier* model) {
  if (excerpt.size() == 0) return {FoundTable()};
  TableSearch search(model);
  search.search(excerpt, {});
  if (search.found.size() == 1) {
    search.found.front().range.reset();
    search.found.front().title.clear();
  }
  return std::move(search.found);
}

FoundTable table_under(const Layout& header, const Excerpt& excerpt) {
  const std::size_t first = std::ranges::lower_bound(excerpt.places, header.skip_rows) - excerpt.places.begin();
  const Excerpt own = excerpt.part(first, excerpt.size(), 0, TableRange::kToTheEnd);
  if (is_plain_table(own)) return {header};
  std::vector<LineChances> chances = score_lines(own, built_in_line_model());
  for (LineChances& line : chances) {
    line[kDataLine] += line[kTitleLine] + line[kHeaderLine];
    line[kTitleLine] = line[kHeaderLine] = 0;
  }
  chances[header.header_rows][kNoteLine] = 0;
  const TableLines table = likeliest_tables(chances, own).front();
  return {header, table.notes < own.size() ? std::optional(own.places[table.notes]) : std::nullopt};
}

bool holds_only_notes(const RowBlock& head, std::string_view sheet) {
  constexpr std::size_t kMostNotes = 50;
  constexpr std::size_t kWordsInName = 3;
  constexpr std::string_view kCoverWords = " about cover readme read notes info information instructions disclaimer ";
  const RowList rows = filled_rows(head, 0, kMostNotes);
  Moments words;
  for (const std::uint32_t row : rows) {
    if (filled_columns(head, row).size() > 1) return false;
    words.add(static_cast<double>(count_words(leading_cell(head, row))));
  }
  if (rows.size() < 2) return true;
  if (rows.size() == kMostNotes || words.mean() <= 2) return false;
  // A list of sentences has a short name on top, and at least two that follow it without a gap.
  const bool is_list = count_words(leading_cell(head, rows.front())) <= kWordsInName && rows.size() > 2 &&
                       (rows.size() > kMostNotes / 5 || rows.back() - rows.front() + 1 == rows.size());
  return has_one_of(split_words(sheet), kCoverWords)
             ? rows.size() <= kMostNotes / 5 || !is_list
             : !is_list && (words.mean() > kWordsInName + 1 || rows.size() == 2);
}

}  // namespace autoprep
