#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace autoprep {

// The records that are read, by their names in [MS-XLS].
enum class XlsRecord : std::uint16_t {
  formula = 0x06,
  eof = 0x0A,
  date_1904 = 0x22,
  file_pass = 0x2F,
  font = 0x31,
  continued = 0x3C,
  pane = 0x41,
  code_page = 0x42,
  bound_sheet = 0x85,
  mul_rk = 0xBD,
  rich_label = 0xD6,
  xf = 0xE0,
  merge_cells = 0xE5,
  sst = 0xFC,
  label_sst = 0xFD,
  number = 0x203,
  label = 0x204,
  bool_err = 0x205,
  string = 0x207,
  window = 0x23E,
  rk = 0x27E,
  format = 0x41E,
  bof = 0x809,
};

// Reads the records of a workbook's stream, and their fields in order. The stream must outlive it. Throws InputError.
class XlsRecords {
 public:
  // `code_page` is that of an Excel 95 workbook, and empty for a later one, whose texts are Unicode.
  XlsRecords(std::string_view stream, std::size_t start, std::string code_page);

  XlsRecord next();
  // What is left of the record, without those that continue it.
  std::string_view rest() const { return rest_; }
  bool has_more() const;
  std::uint64_t number(std::size_t bytes);
  void skip(std::size_t bytes);
  // In UTF-8. It starts with its length in `length_bytes`.
  std::string text(std::size_t length_bytes);
  void set_code_page(std::string name) { code_page_ = std::move(name); }

 private:
  void continue_record();
  std::string unicode_text(std::size_t length);

  std::string_view stream_;
  std::size_t next_;
  std::string code_page_;
  std::string_view rest_;
};

}  // namespace autoprep
