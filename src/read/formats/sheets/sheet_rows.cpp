#include "read/formats/sheets/sheet_rows.hpp"

#include <utility>

#include "read/io/zip_archive.hpp"

namespace autoprep {

void SheetRows::add_header(const std::vector<std::string>& names) {
  for (std::size_t column = 0; column < names.size(); ++column) rows_.set(column, names[column]);
  rows_.end_row(0);
}

void SheetRows::add_cell(std::uint32_t row, std::uint32_t column, std::string_view text, const CellStyle& style,
                         std::uint64_t input_bytes) {
  if (row < open_row_) fail_damaged_workbook("its rows are out of order");
  if ((row > open_row_ || !has_open_cells_) && row < SheetLooks::kMostRows) {
    look_of(row).bold = style.bold;
    look_of(row).indent = style.indent;
  }
  for (; open_row_ < row; ++open_row_) rows_.end_row(input_bytes);
  rows_.set(column, text);
  has_open_cells_ = true;
}

void SheetRows::mark_sum(std::uint32_t row) {
  if (row < SheetLooks::kMostRows) look_of(row).sums = true;
}

void SheetRows::finish(std::uint64_t input_bytes) {
  if (std::exchange(has_open_cells_, false)) rows_.end_row(input_bytes);
}

RowLook& SheetRows::look_of(std::uint32_t row) {
  if (row >= looks_->rows.size()) looks_->rows.resize(row + 1);
  return looks_->rows[row];
}

}  // namespace autoprep
