#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "read/formats/sheets/cell_style.hpp"

namespace autoprep {

struct XlsSheet {
  std::string name;
  std::uint32_t start = 0;  // In the stream.
  bool hidden = false;
  bool has_cells = true;  // Unlike a chart or macro sheet.
};

// A workbook of Excel 5 to 2003, and what the cells of all its sheets refer to. Throws InputError.
struct XlsWorkbook {
  explicit XlsWorkbook(std::string_view file_bytes);

  std::string stream;
  std::string code_page;  // Empty if texts are Unicode.
  std::vector<XlsSheet> sheets;
  std::vector<std::string> strings;
  std::vector<CellStyle> styles;
  bool from_1904 = false;
};

}  // namespace autoprep
