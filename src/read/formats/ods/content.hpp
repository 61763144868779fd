#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "read/formats/ods/cell.hpp"
#include "read/formats/ods/styles.hpp"
#include "read/source/source.hpp"

namespace autoprep {

// A filled cell, which may stand for several side by side.
struct OdsCell {
  std::uint32_t column = 0;
  std::uint32_t repeats = 1;
  std::string text;
  CellStyle style;
  bool sums = false;
};

// Turns the elements of content.xml into sheets and rows. Empty cells and rows are only counted, however many they are.
class OdsContentHandler : public XmlHandler {
 public:
  explicit OdsContentHandler(OdsStyles styles) : styles_(std::move(styles)) {}

 protected:
  // False if its cells are not wanted.
  virtual bool start_sheet(const std::string& name, bool hidden) = 0;
  virtual void end_sheet() {}
  virtual void add_rows(std::uint32_t first_row, std::uint32_t repeats, const std::vector<OdsCell>& cells) = 0;
  virtual void add_merged(const CellRange& /*range*/) {}
  virtual void add_unsaved_result() {}

 private:
  void on_start(const XmlElement& element) override;
  void on_text(std::string_view piece) override;
  void on_end(std::string_view name) override;
  void start_table(const XmlElement& element);
  void start_cell(const XmlElement& element);
  void end_cell();
  void end_row();

  OdsStyles styles_;
  std::map<std::uint64_t, CellStyle> column_styles_;  // By the first column past each run.
  OdsCellValue value_;
  OdsCell cell_;
  std::vector<OdsCell> cells_;
  std::size_t row_bytes_ = 0;
  std::uint64_t row_ = 0;
  std::uint64_t column_ = 0;
  std::uint32_t row_repeats_ = 1;
  std::size_t skipped_depth_ = 0;
  bool in_spreadsheet_ = false;
  bool in_cell_ = false;
  bool awaits_result_ = false;
};

}  // namespace autoprep
