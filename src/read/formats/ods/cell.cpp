#include "read/formats/ods/cell.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "read/formats/sheets/number.hpp"
#include "read/grid/row_assembler.hpp"

namespace autoprep {
namespace {

// Whether a whole number is shown as a code: 501 as 00501 or 00000-0501.
bool is_ods_code(std::string_view shown, std::string_view number) {
  const bool is_padded = shown.starts_with('0') || shown.find('-') != std::string_view::npos;
  if (!is_padded || !is_digit(shown.front()) || number.empty()) return false;
  std::string digits(shown);
  std::erase_if(digits, [](char c) { return c == '-' || c == ' '; });
  return digits.ends_with(number) && digits.find_first_not_of('0') >= digits.size() - number.size() &&
         std::ranges::all_of(digits, is_digit);
}

// A formula that failed may have the value 0 all the same.
bool is_ods_error(std::string_view shown) {
  return shown.starts_with("Err:") || (shown.size() > 1 && shown[0] == '#' && is_upper(shown[1]));
}

}  // namespace

void OdsCellValue::start(const XmlElement& cell) {
  type_ = cell.attribute("value-type");
  const bool is_number = type_ == "float" || type_ == "percentage" || type_ == "currency";
  if (is_number) type_ = "float";
  stored_ = cell.attribute(is_number ? "value" : type_ + "-value");
  shown_.clear();
  paragraphs_ = 0;
}

void OdsCellValue::on_start(const XmlElement& element) {
  if (element.name == "p" || element.name == "h") {
    in_paragraph_ = true;
    if (paragraphs_++ > 0) append(1, '\n');
  }
  if (element.name == "s") append(element.number("c").value_or(1), ' ');
  if (element.name == "tab") append(1, '\t');
  if (element.name == "line-break") append(1, '\n');
}

void OdsCellValue::on_text(std::string_view piece) {
  if (in_paragraph_) check_cell_bytes(shown_.append(piece).size());
}

void OdsCellValue::on_end(std::string_view name) {
  if (name == "p" || name == "h") in_paragraph_ = false;
}

void OdsCellValue::append(std::size_t count, char c) {
  check_cell_bytes(shown_.size() + count);
  shown_.append(count, c);
}

std::string_view OdsCellValue::value() {
  if (stored_.empty() || is_ods_error(shown_)) return shown_;
  // LibreOffice keeps a truth value from Excel as a number.
  if (type_ == "float" && (shown_ == "TRUE" || shown_ == "FALSE")) type_ = "boolean";
  if (type_ == "float")
    return is_ods_code(shown_, stored_) ? shown_ : styled_number(trim(stored_), {}, false, scratch_);
  if (type_ == "boolean") return stored_ == "false" || stored_ == "0" ? "false" : "true";
  if (type_ != "date" && type_ != "time") return stored_;
  // The shown text tells a day from its midnight without the cell's format.
  const bool shows_time = shown_.find(':') != std::string::npos;
  const auto kind = shows_time ? NumberStyle::Kind::datetime : NumberStyle::Kind::date;
  if (type_ == "date" && shows_time && stored_.find('T') == std::string::npos) stored_ += "T00:00:00";
  return styled_iso_value(stored_, kind, scratch_);
}

}  // namespace autoprep
