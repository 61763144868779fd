#include "read/layout/remarks.hpp"

#include <algorithm>
#include <array>

#include "table/words.hpp"
#include "words/calendar.hpp"

namespace autoprep {
namespace {

constexpr std::array<std::string_view, 27> kNoteWords{
    "source",  "sources", "data source", "note",    "notes",    "nb",        "n.b.",   "footnote", "footnotes",
    "remarks", "legend",  "quelle",      "hinweis", "stand",    "anmerkung", "fuente", "nota",     "notas",
    "fonte",   "bron",    "kalla",       "kilde",   "источник", "注",        "出典",   "来源",     "applied filters"};
constexpr std::array<std::string_view, 8> kNoteSigns{"*", "#", "(", "[", "†", "©", "※", "¹"};

}  // namespace

bool is_name(std::string_view cell) { return is_wording(cell) && !is_digit(cell.front()); }

bool starts_with_note_word(std::string_view cell) {
  const std::size_t colon = std::min(cell.find(':'), cell.find("："));
  return colon != std::string_view::npos &&
         std::ranges::find(kNoteWords, fold_accents(trim(cell.substr(0, colon)))) != kNoteWords.end();
}

bool is_marked_as_note(std::string_view cell) {
  return starts_with_note_word(cell) ||
         std::ranges::any_of(kNoteSigns, [&](std::string_view sign) { return cell.starts_with(sign); });
}

bool has_note_shape(const RowBlock& rows, std::size_t row) {
  const auto columns = filled_columns(rows, row);
  const std::string_view text = trim(rows.cell(row, columns.front()));
  const bool is_split_text = std::all_of(columns.begin() + 1, columns.end(),
                                         [&](std::uint32_t column) { return rows.cell(row, column).starts_with(' '); });
  return columns.size() == 1 || starts_with_note_word(text) || (columns.size() == 2 && text.ends_with(':')) ||
         (is_split_text && count_words(text) > 1);
}

bool is_rule_line(const RowBlock& rows, std::size_t row) {
  // Up to three dashes in a cell are a missing value.
  constexpr std::size_t kShortestRule = 4;
  if (rows.width(row) == 1 && rows.cell(row, 0).starts_with("```")) return true;
  std::size_t longest = 0;
  for (std::size_t column = 0; column < rows.width(row); ++column) {
    const std::string_view cell = rows.cell(row, column);
    const auto draws = [](char c) {
      return !is_letter(c) && !is_digit(c) && std::string_view("-=_*~+| ").find(c) != std::string_view::npos;
    };
    if (!std::ranges::all_of(cell, draws)) return false;
    longest = std::max(longest, trim(cell).size());
  }
  return longest >= kShortestRule;
}

bool is_comment_line(const RowBlock& rows, std::size_t row) {
  const std::string_view cell = rows.cell(row, 0);
  // #1, #N/A and #ff0000 are values.
  return cell.starts_with('#') && (cell.size() == 1 || cell.find_first_of(" #-=", 1) == 1) && has_note_shape(rows, row);
}

std::string text_look(std::string_view text) {
  std::string look;
  for (const std::string& word : split_words(text)) {
    const bool changes = is_digit(word.front()) || month_number(word) != 0;
    if (!changes || !look.ends_with('#')) look.append(look.empty() ? "" : " ").append(changes ? "#" : word);
  }
  return look;
}

std::string row_look(const RowBlock& rows, std::size_t row) {
  constexpr std::size_t kCells = 3;
  std::vector<std::string> looks;
  for (const std::uint32_t column : filled_columns(rows, row)) {
    if (looks.size() < kCells) looks.push_back(text_look(rows.cell(row, column)));
  }
  return join_texts(looks, " | ");
}

}  // namespace autoprep
