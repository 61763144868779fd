#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "read/formats/sheets/cell_style.hpp"
#include "read/formats/xlsx/workbook.hpp"

namespace autoprep {

// Gathers a cell's or shared string's text from its runs, without the phonetic ones.
class CellText {
 public:
  void on_start(std::string_view name);
  void on_end(std::string_view name);
  void on_text(std::string_view piece);
  // The text so far, unescaped. It lasts until the next call of on_text.
  std::string_view take();

 private:
  std::string text_;
  bool taken_ = false;
  bool in_text_ = false;
  bool in_phonetic_ = false;
};

// What the cells of all sheets refer to by number.
struct SharedParts {
  std::string string_bytes;
  std::vector<std::uint32_t> string_ends{0};
  std::vector<CellStyle> styles;
  CellStyle plain_style;

  std::string_view string(std::string_view stored_index) const;
  const CellStyle& style(std::uint32_t index) const { return index < styles.size() ? styles[index] : plain_style; }
};

// Each thread remembers its last answer, as a workbook's sheets are opened one by one.
std::shared_ptr<const SharedParts> shared_parts(const std::filesystem::path& file, const Workbook& workbook);

}  // namespace autoprep
