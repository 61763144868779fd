#include "read/formats/ods/styles.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace autoprep {
namespace {

// From a length such as 0.353cm, which is one step of ten points.
std::uint8_t ods_indent_steps(std::string_view margin) {
  double length = 0;
  std::from_chars(margin.data(), margin.data() + margin.size(), length);
  const double unit_points = margin.ends_with("in")   ? 72
                             : margin.ends_with("cm") ? 28.35
                             : margin.ends_with("mm") ? 2.835
                                                      : 1;
  return length > 0 ? static_cast<std::uint8_t>(std::clamp(std::round(length * unit_points / 10), 1.0, 255.0)) : 0;
}

struct OdsSettingsHandler : XmlHandler {
  void on_start(const XmlElement& element) override {
    if (element.name == "config-item-map-entry") in_sheet = element.attribute("name") == sheet;
    const std::string_view item = in_sheet ? element.attribute("name") : "";
    text = item == "VerticalSplitMode" ? &mode : item == "VerticalSplitPosition" ? &position : nullptr;
    if (text != nullptr) text->clear();
  }
  void on_text(std::string_view piece) override {
    if (text != nullptr) text->append(piece);
  }
  void on_end(std::string_view /*name*/) override { text = nullptr; }

  std::string sheet;
  std::string mode;
  std::string position;
  std::string* text = nullptr;
  bool in_sheet = false;
};

}  // namespace

void OdsStyles::add(const XmlElement& element) {
  if (element.name == "style") {
    name_ = element.attribute("name");
    depth_ = element.depth;
    is_for_cells_ = element.attribute("family") == "table-cell";
    if (is_for_cells_) cells_[name_] = of_cell(element.attribute("parent-style-name"));
  } else if (element.depth <= depth_) {
    is_for_cells_ = false;
  } else if (element.name == "table-properties") {
    if (element.attribute("display") == "false") hiding_.insert(name_);
  } else if (is_for_cells_) {
    const std::string_view weight = element.attribute("font-weight");
    const std::string_view margin = element.attribute("margin-left");
    if (!weight.empty()) cells_[name_].bold = weight == "bold" || parse_count(weight) >= 600U;
    if (!margin.empty()) cells_[name_].indent = ods_indent_steps(margin);
  }
}

const CellStyle& OdsStyles::of_cell(std::string_view name) const {
  const auto found = cells_.find(name);
  return found == cells_.end() ? plain_ : found->second;
}

std::uint32_t ods_frozen_rows(const ZipArchive& archive, const std::string& sheet) {
  if (!archive.has("settings.xml")) return 0;
  OdsSettingsHandler handler;
  handler.sheet = sheet;
  XmlReader(archive.open("settings.xml"), handler).read_to_end();
  return handler.mode == "2" ? parse_count(handler.position).value_or(0) : 0;
}

}  // namespace autoprep
