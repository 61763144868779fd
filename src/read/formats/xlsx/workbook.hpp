#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "read/formats/sheets/references.hpp"
#include "read/grid/rows.hpp"
#include "read/io/zip_archive.hpp"

namespace autoprep {

struct Sheet {
  std::string name;
  std::string entry;  // Empty for a chart, dialog or macro sheet.
  bool hidden = false;
};

struct DefinedTable {
  std::string name;
  std::string reference;  // Such as "A1:D20".
  CellRange range;
  bool has_header_row = true;
  std::uint32_t totals_rows = 0;
  std::vector<std::string> column_names;
};

// What a workbook holds, and where in its archive. Throws InputError.
struct Workbook {
  explicit Workbook(const std::filesystem::path& file);

  std::vector<DefinedTable> tables_of(const Sheet& sheet) const;

  ZipArchive archive;
  std::vector<Sheet> sheets;
  std::string strings_entry;  // Empty if there is none, as is the next.
  std::string styles_entry;
  bool from_1904 = false;
};

// Replaces each escape such as _x000D_ by its character.
void unescape_cell_text(std::string& text);

}  // namespace autoprep
