#include "read/formats/sheets/references.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/io/xml_reader.hpp"

namespace autoprep {
namespace {

bool parse_cell_reference(std::string_view text, std::uint32_t& row, std::uint32_t& column) {
  if (text.starts_with('$')) text.remove_prefix(1);
  column = 0;
  for (; !text.empty() && is_lower(to_lower(text.front())) && column <= limits::kColumns; text.remove_prefix(1)) {
    column = column * 26 + (to_lower(text.front()) - 'a' + 1);
  }
  if (text.starts_with('$')) text.remove_prefix(1);
  row = parse_count(text).value_or(0);
  // An absent part wraps around, and so fails too.
  return --row < kSheetRows && --column < limits::kColumns;
}

}  // namespace

std::optional<CellRange> parse_range(std::string_view reference) {
  const std::size_t colon = reference.find(':');
  CellRange range;
  if (!parse_cell_reference(reference.substr(0, colon), range.first_row, range.first_column)) return {};
  range.last_row = range.first_row;
  range.last_column = range.first_column;
  if (colon == std::string_view::npos) return range;
  if (!parse_cell_reference(reference.substr(colon + 1), range.last_row, range.last_column)) return {};
  if (range.last_row < range.first_row || range.last_column < range.first_column) return {};
  return range;
}

bool sums_own_column(std::string_view formula, std::uint32_t row, std::uint32_t column) {
  const auto has = [&](std::string_view piece) { return formula.find(piece) != std::string_view::npos; };
  // Another sheet is Sheet!A1 in Excel, and [$Sheet.A1] in OpenDocument.
  if (has("!") || has("[$")) return false;
  const auto in_word = [](char c) { return is_letter(c) || is_digit(c) || c == '$'; };
  bool sums = false;
  bool refers = false;
  while (!formula.empty()) {
    const std::string_view word(formula.begin(), std::ranges::find_if_not(formula, in_word));
    formula.remove_prefix(std::max<std::size_t>(word.size(), 1));
    if (formula.starts_with('(')) {
      const auto is = [&](std::string_view name) { return std::ranges::equal(word, name, {}, to_lower); };
      sums |= is("sum") || is("subtotal");
    } else if (const auto cell = parse_range(word)) {
      if (cell->first_column != column || cell->first_row == row) return false;
      refers = true;
    }
  }
  return sums && refers;
}

}  // namespace autoprep
