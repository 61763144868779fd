#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "read/grid/rows.hpp"

// Small questions about the cells of a grid, before any format is known.
namespace autoprep {

// Rows of one block.
using RowList = std::vector<std::uint32_t>;

inline bool is_blank(std::string_view cell) {
  return cell.empty() || ((cell.front() <= ' ' || !is_ascii(cell.front())) && trim(cell).empty());
}

inline bool is_blank_row(const RowBlock& rows, std::size_t row) {
  for (std::size_t column = 0; column < rows.width(row); ++column) {
    if (!is_blank(rows.cell(row, column))) return false;
  }
  return true;
}

// The rows from `first` on that aren't blank.
RowList filled_rows(const RowBlock& rows, std::size_t first = 0, std::size_t most = SIZE_MAX);
// The columns in which a row isn't blank.
std::vector<std::uint32_t> filled_columns(const RowBlock& rows, std::size_t row);
// The first cell that isn't blank, trimmed.
std::string_view leading_cell(const RowBlock& rows, std::size_t row);
void copy_row(const RowBlock& from, std::size_t row, RowBlock& to);

std::size_t count_words(std::string_view text);
// Text that is neither blank, a number, a date or the like, nor a spelling of a missing value.
bool is_wording(std::string_view cell);
// The start of a cell on one line and in quotes, for a note.
std::string excerpt(std::string_view cell);

}  // namespace autoprep
