#include "read/formats/ods/content.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/formats/sheets/references.hpp"
#include "read/grid/row_assembler.hpp"

namespace autoprep {
namespace {

std::uint32_t ods_count(const XmlElement& element, std::string_view attribute) {
  return std::max(element.number(attribute).value_or(1), 1U);
}

// Comments, drawings and the caches of links hold paragraphs and tables that are not the sheet's.
bool is_ods_aside(std::string_view name, bool in_cell) {
  if (!in_cell) return name == "shapes" || name == "dde-links" || name == "tracked-changes";
  return name != "p" && name != "h" && name != "span" && name != "a" && name != "s" && name != "tab" &&
         name != "line-break" && name != "date" && name != "time" && name != "sheet-name" && name != "title" &&
         name != "ruby" && name != "ruby-base" && name != "list" && name != "list-item";
}

[[noreturn]] void fail_outside_ods_grid() {
  throw InputError("a cell lies outside the limit of " + counted(kSheetRows, "row") + " and " +
                   counted(limits::kColumns, "column") + ". Save the sheet as CSV.");
}

}  // namespace

void OdsContentHandler::on_start(const XmlElement& element) {
  const std::string_view name = element.name;
  if (skipped_depth_ > 0 || is_ods_aside(name, in_cell_)) {
    ++skipped_depth_;
  } else if (in_cell_) {
    value_.on_start(element);
  } else if (!in_spreadsheet_) {
    in_spreadsheet_ = name == "spreadsheet";
    styles_.add(element);
  } else if (name == "table-cell") {
    start_cell(element);
  } else if (name == "covered-table-cell") {
    // It may keep a value that the merged cell hides.
    column_ += ods_count(element, "number-columns-repeated");
    skipped_depth_ = 1;
  } else if (name == "table-row") {
    row_repeats_ = ods_count(element, "number-rows-repeated");
    column_ = 0;
  } else if (name == "table-column" && column_ < limits::kColumns) {
    column_ += ods_count(element, "number-columns-repeated");
    column_styles_[column_] = styles_.of_cell(element.attribute("default-cell-style-name"));
  } else if (name == "table") {
    start_table(element);
  }
}

void OdsContentHandler::on_text(std::string_view piece) {
  if (in_cell_ && skipped_depth_ == 0) value_.on_text(piece);
}

void OdsContentHandler::on_end(std::string_view name) {
  if (skipped_depth_ > 0) {
    --skipped_depth_;
  } else if (in_cell_) {
    value_.on_end(name);
    if (name == "table-cell") end_cell();
  } else if (in_spreadsheet_ && name == "table-row") {
    end_row();
  } else if (in_spreadsheet_ && name == "table") {
    end_sheet();
  }
}

void OdsContentHandler::start_table(const XmlElement& element) {
  row_ = column_ = 0;
  column_styles_.clear();
  const bool hidden = styles_.hides_sheet(element.attribute("style-name"));
  if (!start_sheet(std::string(element.attribute("name")), hidden)) skipped_depth_ = 1;
}

void OdsContentHandler::start_cell(const XmlElement& element) {
  in_cell_ = true;
  value_.start(element);
  cell_.column = std::min<std::uint64_t>(column_, limits::kColumns);
  cell_.repeats = ods_count(element, "number-columns-repeated");
  const std::string_view style = element.attribute("style-name");
  const auto of_column = column_styles_.upper_bound(column_);
  cell_.style = style.empty() && of_column != column_styles_.end() ? of_column->second : styles_.of_cell(style);
  const std::string_view formula = element.attribute("formula");
  cell_.sums = sums_own_column(formula, row_, cell_.column);
  // A formula whose result is the empty text has no type either, but it has a paragraph.
  awaits_result_ = !formula.empty() && element.attribute("value-type").empty();
  const std::uint64_t rows = ods_count(element, "number-rows-spanned");
  const std::uint64_t columns = ods_count(element, "number-columns-spanned");
  if ((rows > 1 || columns > 1) && row_ + rows <= kSheetRows && column_ + columns <= limits::kColumns) {
    add_merged({static_cast<std::uint32_t>(row_), cell_.column, static_cast<std::uint32_t>(row_ + rows - 1),
                static_cast<std::uint32_t>(column_ + columns - 1)});
  }
}

void OdsContentHandler::end_cell() {
  in_cell_ = false;
  column_ += cell_.repeats;
  cell_.text = value_.value();
  if (awaits_result_ && !value_.has_paragraph()) add_unsaved_result();
  if (cell_.text.empty()) return;
  if (column_ > limits::kColumns) fail_outside_ods_grid();
  check_row_bytes(row_bytes_ += cell_.text.size());
  cells_.push_back(cell_);
}

void OdsContentHandler::end_row() {
  if (!cells_.empty()) {
    if (row_ + row_repeats_ > kSheetRows) fail_outside_ods_grid();
    add_rows(row_, row_repeats_, cells_);
  }
  row_ += row_repeats_;
  cells_.clear();
  row_bytes_ = 0;
}

}  // namespace autoprep
