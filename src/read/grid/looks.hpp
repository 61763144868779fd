#pragma once

#include <cstdint>
#include <vector>

namespace autoprep {

struct RowLook {
  bool bold = false;        // Its first filled cell is.
  std::uint8_t indent = 0;  // Of that cell, in steps.
  bool sums = false;        // Some cell is a SUM or SUBTOTAL formula over other rows of its own column.
};

// What a workbook knows about a sheet besides its values. It grows as the sheet's blocks are read.
struct SheetLooks {
  static constexpr std::size_t kMostRows = 20'000;

  RowLook of(std::uint64_t row) const { return row < rows.size() ? rows[row] : RowLook(); }

  std::uint32_t frozen_rows = 0;  // Those that stay in view at the top.
  std::vector<RowLook> rows;      // By their number in the grid, up to kMostRows.
};

}  // namespace autoprep
