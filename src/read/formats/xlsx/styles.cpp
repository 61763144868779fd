#include "read/formats/xlsx/styles.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "read/io/xml_reader.hpp"

namespace autoprep {
namespace {

class XlsxStylesHandler : public XmlHandler {
 public:
  void on_start(const XmlElement& element) override {
    if (is_other_branch(element)) return;
    const std::string_view name = element.name;
    if (name == "numFmts" || name == "fonts" || name == "cellXfs") section_ = name;
    if (section_ == "numFmts" && name == "numFmt") {
      custom_[element.number("numFmtId").value_or(0)] = custom_style(element.attribute("formatCode"));
    } else if (section_ == "fonts" && name == "font") {
      bold_fonts_.push_back(false);
    } else if (section_ == "fonts" && name == "b" && !bold_fonts_.empty()) {
      bold_fonts_.back() = element.attribute("val") != "0" && element.attribute("val") != "false";
    } else if (section_ == "cellXfs" && name == "xf") {
      const std::uint32_t id = element.number("numFmtId").value_or(0);
      const std::uint32_t font = element.number("fontId").value_or(0);
      styles_.push_back(
          {custom_.contains(id) ? custom_[id] : built_in_style(id), font < bold_fonts_.size() && bold_fonts_[font]});
    } else if (section_ == "cellXfs" && name == "alignment" && !styles_.empty()) {
      styles_.back().indent = std::min<std::uint32_t>(element.number("indent").value_or(0), UINT8_MAX);
    }
  }

  void on_end(std::string_view name) override {
    if (skipped_depth_ > 0) {
      --skipped_depth_;
      return;
    }
    if (name == section_) section_.clear();
    after_choice_ = name == "Choice";
  }

  std::vector<CellStyle> take() { return std::move(styles_); }

 private:
  // The branches of an mc:AlternateContent say the same for different programs, so only the first counts.
  bool is_other_branch(const XmlElement& element) {
    const bool is_branch = element.name == "Choice" || element.name == "Fallback";
    if (skipped_depth_ > 0 || (is_branch && after_choice_)) ++skipped_depth_;
    return skipped_depth_ > 0;
  }

  std::map<std::uint32_t, NumberStyle> custom_;
  std::vector<bool> bold_fonts_;
  std::vector<CellStyle> styles_;
  std::string section_;
  std::size_t skipped_depth_ = 0;
  bool after_choice_ = false;
};

}  // namespace

std::vector<CellStyle> read_xlsx_styles(ZipEntry entry) {
  XlsxStylesHandler handler;
  XmlReader(std::move(entry), handler).read_to_end();
  return handler.take();
}

}  // namespace autoprep
