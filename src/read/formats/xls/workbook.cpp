#include "read/formats/xls/workbook.hpp"

#include <map>

#include "base/error.hpp"
#include "read/formats/sheets/sheet_list.hpp"
#include "read/formats/xls/compound_file.hpp"
#include "read/formats/xls/records.hpp"
#include "read/io/zip_archive.hpp"

namespace autoprep {
namespace {

[[noreturn]] void fail_protected_xls() {
  throw InputError("the workbook is password-protected. Save a copy without a password or protection.");
}

std::string xls_stream(std::string_view bytes) {
  // Some programs write the stream without its container.
  if (!bytes.starts_with(CompoundFile::kMark)) return std::string(bytes);
  const CompoundFile file(bytes);
  if (file.has("encryptedpackage")) fail_protected_xls();
  if (file.has("workbook")) return file.stream("workbook");
  if (file.has("book")) return file.stream("book");
  throw InputError("the file is an Office document, but no workbook. Give it the extension of its real format.");
}

std::string xls_code_page(std::uint64_t number) {
  if (number == 10'000 || number == 32'768) return "MACINTOSH";
  if (number == 65'001) return "UTF-8";
  return "CP" + std::to_string(number == 32'769 || number == 367 || number == 1200 ? 1252 : number);
}

XlsSheet read_xls_sheet_entry(XlsRecords& records) {
  XlsSheet sheet;
  sheet.start = records.number(4);
  sheet.hidden = (records.number(1) & 3) != 0;
  sheet.has_cells = records.number(1) == 0;
  sheet.name = records.text(1);
  return sheet;
}

// Fonts and formats come before the styles that use them.
class XlsStyleReader {
 public:
  explicit XlsStyleReader(bool is_95) : is_95_(is_95) {}

  void add_font(std::string_view record) {
    // No font has the number 4.
    if (bold_fonts_.size() == 4) bold_fonts_.push_back(false);
    bold_fonts_.push_back(little_endian(record, 6, 2) >= 600);
  }

  void add_format(XlsRecords& records) {
    const std::uint32_t id = records.number(2);
    custom_[id] = custom_style(records.text(is_95_ ? 1 : 2));
  }

  CellStyle style(std::string_view record) const {
    const std::size_t font = little_endian(record, 0, 2);
    const std::uint32_t id = little_endian(record, 2, 2);
    return {custom_.contains(id) ? custom_.at(id) : built_in_style(id), font < bold_fonts_.size() && bold_fonts_[font],
            static_cast<std::uint8_t>(is_95_ ? 0 : little_endian(record, 8, 1) & 0xF)};
  }

 private:
  bool is_95_;
  std::vector<bool> bold_fonts_;
  std::map<std::uint32_t, NumberStyle> custom_;
};

}  // namespace

XlsWorkbook::XlsWorkbook(std::string_view file_bytes) : stream(xls_stream(file_bytes)) {
  constexpr std::uint64_t kExcel97 = 0x600;
  constexpr std::uint64_t kWorkbookPart = 5;
  XlsRecords records(stream, 0, "");
  if (records.next() != XlsRecord::bof || little_endian(records.rest(), 2, 2) != kWorkbookPart) {
    throw InputError("the file is in a format older than Excel 5. Open it in a spreadsheet and save it as .xlsx.");
  }
  const bool is_95 = records.number(2) != kExcel97;
  if (is_95) records.set_code_page(code_page = "CP1252");
  XlsStyleReader style_reader(is_95);
  for (XlsRecord kind = records.next(); kind != XlsRecord::eof; kind = records.next()) {
    if (kind == XlsRecord::file_pass) fail_protected_xls();
    if (kind == XlsRecord::code_page && is_95) records.set_code_page(code_page = xls_code_page(records.number(2)));
    if (kind == XlsRecord::date_1904) from_1904 = records.number(2) != 0;
    if (kind == XlsRecord::font) style_reader.add_font(records.rest());
    if (kind == XlsRecord::format) style_reader.add_format(records);
    if (kind == XlsRecord::xf) styles.push_back(style_reader.style(records.rest()));
    if (kind == XlsRecord::bound_sheet) sheets.push_back(read_xls_sheet_entry(records));
    if (kind == XlsRecord::sst) {
      records.skip(4);
      for (auto count = records.number(4); count > 0 && records.has_more(); --count) strings.push_back(records.text(2));
    }
    check_sheet_count(sheets.size());
  }
  if (sheets.empty()) fail_damaged_workbook("it lists no sheet");
}

}  // namespace autoprep
