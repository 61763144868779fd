#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "read/formats/sheets/cell_style.hpp"
#include "read/grid/looks.hpp"
#include "read/grid/row_assembler.hpp"

namespace autoprep {

// Makes a sheet's blocks and looks from its filled cells, which come row by row. Errors leave the place to the caller.
class SheetRows {
 public:
  // The grid starts at the sheet's `first_row`.
  explicit SheetRows(std::uint32_t first_row = 0) : open_row_(first_row) {}

  // Before any cell, adds a row that the sheet doesn't have.
  void add_header(const std::vector<std::string>& names);
  // `input_bytes` is how much has been read to get this far.
  void add_cell(std::uint32_t row, std::uint32_t column, std::string_view text, const CellStyle& style,
                std::uint64_t input_bytes);
  void mark_sum(std::uint32_t row);
  void freeze(std::uint32_t rows) { looks_->frozen_rows = rows; }
  void finish(std::uint64_t input_bytes);

  bool is_full() const { return rows_.is_full(); }
  RowBlock take() { return rows_.take(); }
  std::shared_ptr<const SheetLooks> looks() const { return looks_; }

 private:
  RowLook& look_of(std::uint32_t row);

  RowAssembler rows_;
  std::shared_ptr<SheetLooks> looks_ = std::make_shared<SheetLooks>();
  std::uint32_t open_row_;
  bool has_open_cells_ = false;
};

}  // namespace autoprep
