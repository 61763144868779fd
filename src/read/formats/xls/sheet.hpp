#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "read/formats/xls/workbook.hpp"
#include "read/source/source.hpp"

namespace autoprep {

struct XlsCell {
  std::uint16_t row = 0;
  std::uint16_t column = 0;
  std::uint16_t style = 0;
  bool sums = false;
  double number = 0;
  const std::string* text = nullptr;  // In the workbook or the sheet. Null for a number.
};

// A sheet is held whole, since its cells may be stored in any order and its merged ranges come last.
struct XlsCells {
  XlsCells(const XlsWorkbook& workbook, const XlsSheet& sheet);
  XlsCells(const XlsCells&) = delete;
  XlsCells& operator=(const XlsCells&) = delete;

  std::vector<XlsCell> filled;  // Row by row.
  std::deque<std::string> texts;
  std::vector<CellRange> merged;
  std::uint32_t frozen_rows = 0;
};

}  // namespace autoprep
