#include "read/formats/xls/xls.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/formats/sheets/number.hpp"
#include "read/formats/sheets/sheet_list.hpp"
#include "read/formats/sheets/sheet_rows.hpp"
#include "read/formats/xls/compound_file.hpp"
#include "read/formats/xls/sheet.hpp"
#include "read/formats/xlsx/xlsx.hpp"
#include "read/io/byte_stream.hpp"

namespace autoprep {
namespace {

// With its container, or else with its first record.
bool starts_as_xls(std::string_view bytes) {
  return bytes.starts_with(CompoundFile::kMark) ||
         (bytes.size() > 4 && bytes[0] == 9 && little_endian(bytes, 1, 1) <= 8 && little_endian(bytes, 2, 2) <= 20);
}

bool is_markup_named_xls(std::string_view bytes) {
  if (starts_as_xls(bytes)) return false;
  const auto first = std::ranges::find_if(bytes, [](char c) { return is_ascii(c) && c > ' '; });
  return (first != bytes.end() && *first == '<') || bytes.starts_with("MIME-Version");
}

bool is_xlsx_named_xls(const std::filesystem::path& file) { return file_start(file).starts_with("PK\x03\x04"); }

std::string xls_file_bytes(const std::filesystem::path& file) {
  constexpr std::size_t kXlsPieceBytes = std::size_t{1} << 20;
  ByteStream stream(file);
  std::string bytes;
  if (!stream.read(bytes, kXlsPieceBytes))
    throw InputError("the file is empty. Save the workbook again, or remove it.");

  if (!starts_as_xls(bytes)) throw InputError("the file is no longer an Excel workbook. Make a new plan for it.");
  while (stream.read(bytes, kXlsPieceBytes)) continue;
  return bytes;
}

class XlsSheetReader : public RowReader {
 public:
  XlsSheetReader(XlsWorkbook workbook, const XlsSheet& sheet)
      : workbook_(std::move(workbook)), cells_(workbook_, sheet) {
    rows_.freeze(cells_.frozen_rows);
  }

  const std::vector<CellRange>& merged() const { return cells_.merged; }
  std::shared_ptr<const SheetLooks> looks() const { return rows_.looks(); }

  RowBlock next() override {
    for (; at_ < cells_.filled.size() && !rows_.is_full(); ++at_) add(cells_.filled[at_]);
    if (at_ == cells_.filled.size()) rows_.finish(workbook_.stream.size());
    return rows_.take();
  }

 private:
  void add(const XlsCell& cell) {
    const CellStyle& style = cell.style < workbook_.styles.size() ? workbook_.styles[cell.style] : plain_style_;
    const std::string_view text = cell.text != nullptr ? *cell.text : number_text(cell.number, style.number);
    rows_.add_cell(cell.row, cell.column, text, style, workbook_.stream.size());
    if (cell.sums) rows_.mark_sum(cell.row);
  }

  std::string_view number_text(double value, const NumberStyle& style) {
    if (!std::isfinite(value)) return "#NUM!";
    char* const end = std::to_chars(digits_.begin(), digits_.end(), value == 0 ? 0.0 : value).ptr;
    return styled_number({digits_.data(), end}, style, workbook_.from_1904, scratch_);
  }

  XlsWorkbook workbook_;
  XlsCells cells_;
  SheetRows rows_;
  CellStyle plain_style_;
  std::array<char, 32> digits_{};
  std::string scratch_;
  std::size_t at_ = 0;
};

}  // namespace

FileParts list_xls_parts(const std::filesystem::path& file) {
  if (is_xlsx_named_xls(file)) return list_xlsx_parts(file);
  if (is_markup_named_xls(file_start(file))) {
    return {.notes = {
                "skipped, since it is a web page or XML under the name .xls. Open it in Excel and save it as .xlsx."}};
  }
  const XlsWorkbook workbook(xls_file_bytes(file));
  FileParts found;
  for (const XlsSheet& sheet : workbook.sheets) {
    if (sheet.hidden || !sheet.has_cells) {
      found.notes.push_back(skipped_sheet_note(sheet.name, sheet.hidden ? "is hidden" : "is a chart or macro sheet"));
    } else if (XlsCells(workbook, sheet).filled.empty()) {
      found.notes.push_back(skipped_sheet_note(sheet.name, "is empty"));
    } else {
      found.parts.push_back({.sheet = sheet.name});
    }
  }
  return found;
}

OpenPart open_xls_part(const std::filesystem::path& file, const Source& source) {
  if (is_xlsx_named_xls(file)) return open_xlsx_part(file, source);
  XlsWorkbook workbook(xls_file_bytes(file));
  const XlsSheet sheet = find_sheet(workbook.sheets, source.sheet);
  if (!sheet.has_cells) throw InputError("the sheet is a chart or macro sheet. Name one that has cells.");
  auto reader = std::make_unique<XlsSheetReader>(std::move(workbook), sheet);
  const std::vector<CellRange> merged = reader->merged();
  auto looks = reader->looks();
  return part_from_rows(std::move(reader), merged, std::move(looks));
}

bool is_text_named_xls(const std::filesystem::path& file) {
  const std::string start = file_start(file);
  return !start.empty() && !starts_as_xls(start) && !is_markup_named_xls(start) && !is_xlsx_named_xls(file);
}

}  // namespace autoprep
