#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "read/formats/sheets/cell_style.hpp"
#include "read/io/xml_reader.hpp"

namespace autoprep {

// Gathers the styles of cells and sheets from the elements that it is shown.
class OdsStyles {
 public:
  void add(const XmlElement& element);

  const CellStyle& of_cell(std::string_view name) const;
  bool hides_sheet(std::string_view name) const { return hiding_.contains(name); }

 private:
  std::map<std::string, CellStyle, std::less<>> cells_;
  std::set<std::string, std::less<>> hiding_;
  CellStyle plain_;
  std::string name_;  // Of the style that is being read.
  std::size_t depth_ = 0;
  bool is_for_cells_ = false;
};

// How many rows stay in view at the top of a sheet.
std::uint32_t ods_frozen_rows(const ZipArchive& archive, const std::string& sheet);

}  // namespace autoprep
