#include "read/grid/cells.hpp"

#include "table/value.hpp"
#include "words/missing.hpp"

namespace autoprep {

std::string_view leading_cell(const RowBlock& rows, std::size_t row) {
  for (std::size_t column = 0; column < rows.width(row); ++column) {
    if (!is_blank(rows.cell(row, column))) return trim(rows.cell(row, column));
  }
  return {};
}

RowList filled_rows(const RowBlock& rows, std::size_t first, std::size_t most) {
  RowList filled;
  for (std::size_t row = first; row < rows.rows() && filled.size() < most; ++row) {
    if (!is_blank_row(rows, row)) filled.push_back(row);
  }
  return filled;
}

std::vector<std::uint32_t> filled_columns(const RowBlock& rows, std::size_t row) {
  std::vector<std::uint32_t> filled;
  for (std::uint32_t column = 0; column < rows.width(row); ++column) {
    if (!is_blank(rows.cell(row, column))) filled.push_back(column);
  }
  return filled;
}

void copy_row(const RowBlock& from, std::size_t row, RowBlock& to) {
  for (std::size_t column = 0; column < from.width(row); ++column) to.add_cell(from.cell(row, column));
  to.end_row();
}

std::size_t count_words(std::string_view text) {
  std::size_t words = 0;
  for (std::size_t at = 0; at < text.size(); ++at) words += text[at] != ' ' && (at == 0 || text[at - 1] == ' ') ? 1 : 0;
  return words;
}

bool is_wording(std::string_view cell) {
  return !is_blank(cell) && cell_type(cell) == ValueType::text && !spells_missing(trim(cell));
}

std::string excerpt(std::string_view cell) {
  constexpr std::size_t kShownBytes = 60;
  const std::string text = collapse_space(cell);
  if (text.size() <= kShownBytes) return in_quotes(text);
  std::size_t end = kShownBytes;
  while (end > 0 && is_continuation(text[end])) --end;
  return in_quotes(text.substr(0, end) + "...");
}

}  // namespace autoprep
