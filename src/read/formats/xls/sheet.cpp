#include "read/formats/xls/sheet.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "base/limits.hpp"
#include "read/formats/xls/compound_file.hpp"
#include "read/formats/xls/records.hpp"
#include "read/io/zip_archive.hpp"

namespace autoprep {
namespace {

// Thirty bits of a whole number or of a double, perhaps in hundredths.
double xls_packed_number(std::uint64_t bits) {
  const double value = (bits & 2) != 0 ? static_cast<std::int32_t>(bits) >> 2 : std::bit_cast<double>(bits >> 2 << 34);
  return (bits & 1) != 0 ? value / 100 : value;
}

std::string xls_error_text(std::uint64_t code) {
  static const std::map<std::uint64_t, std::string> names{{0x00, "#NULL!"}, {0x07, "#DIV/0!"}, {0x0F, "#VALUE!"},
                                                          {0x17, "#REF!"},  {0x1D, "#NAME?"},  {0x24, "#NUM!"}};
  return names.contains(code) ? names.at(code) : "#N/A";
}

// Knows only the commonest form: one area in the cell's column, and then SUM in either of its two spellings.
bool is_xls_column_sum(std::string_view tokens, std::uint16_t column) {
  constexpr std::size_t kAreaBytes = 9;
  if (tokens.size() < kAreaBytes + 4 || (tokens[0] & 0x1F) != 5 || tokens[0] < 0x20) return false;
  const bool is_sum = little_endian(tokens, kAreaBytes, 2) == 0x1019 || little_endian(tokens, kAreaBytes, 4) == 0x40142;
  return is_sum && little_endian(tokens, 5, 1) == column && little_endian(tokens, 7, 1) == column;
}

class XlsCellReader {
 public:
  XlsCellReader(const XlsWorkbook& workbook, const XlsSheet& sheet, XlsCells& cells)
      : workbook_(workbook), records_(workbook.stream, sheet.start, workbook.code_page), cells_(cells) {}

  void read() {
    if (records_.next() != XlsRecord::bof) fail_damaged_workbook("a sheet is not where its list says");
    // A chart within the sheet has cells of its own.
    for (std::size_t depth = 1; depth > 0;) {
      const XlsRecord kind = records_.next();
      if (kind == XlsRecord::bof) ++depth;
      if (depth == 1) read_record(kind);
      if (kind == XlsRecord::eof) --depth;
    }
  }

 private:
  void read_record(XlsRecord kind) {
    switch (kind) {
      case XlsRecord::number:
        start_cell();
        return add_number(std::bit_cast<double>(records_.number(8)));
      case XlsRecord::rk:
      case XlsRecord::mul_rk:
        return read_packed_numbers();
      case XlsRecord::label_sst:
        return read_shared_text();
      case XlsRecord::label:
      case XlsRecord::rich_label:
        start_cell();
        return add_text(records_.text(2));
      case XlsRecord::bool_err:
        start_cell();
        return add_mark(little_endian(records_.rest(), 0, 1), little_endian(records_.rest(), 1, 1) != 0);
      case XlsRecord::formula:
        return read_formula();
      case XlsRecord::string:
        if (std::exchange(awaits_text_, false)) add_text(records_.text(2));
        return;
      case XlsRecord::merge_cells:
        return read_merged();
      case XlsRecord::window:
        is_frozen_ = (records_.number(2) & 8) != 0;
        return;
      case XlsRecord::pane:
        if (is_frozen_) cells_.frozen_rows = little_endian(records_.rest(), 2, 2);
        return;
      default:
        return;
    }
  }

  void start_cell() {
    cell_ = {};
    cell_.row = records_.number(2);
    cell_.column = records_.number(2);
    cell_.style = records_.number(2);
    awaits_text_ = false;
  }

  void add_cell() {
    if (cell_.column >= limits::kColumns) fail_damaged_workbook("a cell lies outside Excel's columns");
    if (cell_.text == nullptr || !cell_.text->empty()) cells_.filled.push_back(cell_);
  }

  void add_number(double value) {
    cell_.number = value;
    add_cell();
  }

  void add_text(std::string text) {
    cell_.text = &cells_.texts.emplace_back(std::move(text));
    add_cell();
  }

  void add_mark(std::uint64_t code, bool is_error) {
    add_text(is_error ? xls_error_text(code) : code == 0 ? "false" : "true");
  }

  void read_packed_numbers() {
    start_cell();
    add_number(xls_packed_number(records_.number(4)));
    while (records_.rest().size() >= 6) {
      ++cell_.column;
      cell_.style = records_.number(2);
      add_number(xls_packed_number(records_.number(4)));
    }
  }

  void read_shared_text() {
    start_cell();
    const std::size_t index = records_.number(4);
    if (index >= workbook_.strings.size()) fail_damaged_workbook("a cell refers to a text that isn't there");
    cell_.text = &workbook_.strings[index];
    add_cell();
  }

  // The saved result is a double, unless its highest bytes make it none. A text then follows in a record of its own.
  void read_formula() {
    start_cell();
    const std::uint64_t result = records_.number(8);
    records_.skip(8);
    cell_.sums = workbook_.code_page.empty() && is_xls_column_sum(records_.rest(), cell_.column);
    if (result >> 48 != 0xFFFF) return add_number(std::bit_cast<double>(result));
    const std::uint64_t type = result & 0xFF;
    awaits_text_ = type == 0;
    if (type == 1 || type == 2) add_mark(result >> 16 & 0xFF, type == 2);
  }

  void read_merged() {
    for (auto count = records_.number(2); count > 0 && records_.has_more(); --count) {
      CellRange range;
      for (auto* edge : {&range.first_row, &range.last_row, &range.first_column, &range.last_column}) {
        *edge = records_.number(2);
      }
      const bool is_possible = range.first_row <= range.last_row && range.first_column <= range.last_column;
      if (is_possible && range.last_column < limits::kColumns) cells_.merged.push_back(range);
    }
  }

  const XlsWorkbook& workbook_;
  XlsRecords records_;
  XlsCells& cells_;
  XlsCell cell_;
  bool awaits_text_ = false;
  bool is_frozen_ = false;
};

}  // namespace

XlsCells::XlsCells(const XlsWorkbook& workbook, const XlsSheet& sheet) {
  XlsCellReader(workbook, sheet, *this).read();
  std::ranges::stable_sort(filled, {}, [](const XlsCell& cell) { return std::pair(cell.row, cell.column); });
}

}  // namespace autoprep
