#include "read/formats/xlsx/sheet.hpp"

#include <algorithm>
#include <cstring>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/grid/row_assembler.hpp"
#include "read/io/xml_reader.hpp"
#include "table/date.hpp"

namespace autoprep {
namespace {

class SheetReader : public RowReader, private XmlHandler {
 public:
  SheetReader(Workbook workbook, std::shared_ptr<const SharedParts> shared, const Sheet& sheet, CellRange range,
              const std::vector<std::string>& header)
      : workbook_(std::move(workbook)),
        shared_(std::move(shared)),
        xml_(workbook_.archive.open(sheet.entry), *this),
        range_(range),
        open_row_(range.first_row) {
    for (std::size_t column = 0; column < header.size(); ++column) rows_.set(column, header[column]);
    if (!header.empty()) rows_.end_row(0);
  }

  RowBlock next() override {
    try {
      while (!ended_ && !rows_.is_full()) {
        if (!xml_.advance() || past_range_) finish();
      }
    } catch (const InputError& error) {
      throw InputError("row " + std::to_string(row_ + 1) + ": " + error.what());
    }
    return rows_.take();
  }

 private:
  void on_start(const XmlElement& element) override {
    if (element.name == "sheetData") in_data_ = true;
    if (!in_data_) return;
    text_.on_start(element.name);
    if (element.name == "c") {
      start_cell(element);
    } else if (element.name == "row") {
      row_ = element.attribute("r").empty() ? next_row_ : element.number("r").value_or(0) - 1;
      next_row_ = row_ + 1;
      next_column_ = 0;
    }
  }

  void on_text(std::string_view piece) override { text_.on_text(piece); }

  void on_end(std::string_view name) override {
    text_.on_end(name);
    if (name == "c" && in_data_) end_cell(text_.take());
    if (name == "sheetData") in_data_ = false;
  }

  void start_cell(const XmlElement& element) {
    const std::string_view reference = element.attribute("r");
    const auto place = reference.empty() ? CellRange{row_, next_column_} : parse_range(reference);
    if (!place || place->first_row >= kSheetRows || place->first_column >= limits::kColumns) {
      fail_damaged_workbook("a cell lies outside Excel's limit of " + counted(kSheetRows, "row") + " and " +
                            counted(limits::kColumns, "column"));
    }
    row_ = place->first_row;
    column_ = place->first_column;
    next_column_ = column_ + 1;
    type_ = element.attribute("t");
    style_ = element.number("s").value_or(0);
  }

  void end_cell(std::string_view stored) {
    past_range_ |= row_ > range_.last_row;
    const bool inside =
        row_ >= range_.first_row && !past_range_ && column_ >= range_.first_column && column_ <= range_.last_column;
    if (stored.empty() || !inside) return;
    if (row_ < open_row_) fail_damaged_workbook("its rows are out of order");
    for (; open_row_ < row_; ++open_row_) rows_.end_row(xml_.entry().bytes_read());
    rows_.set(column_ - range_.first_column, cell_value(stored));
    has_open_cells_ = true;
  }

  std::string_view cell_value(std::string_view stored) {
    const std::string_view type = type_;
    if (type.empty() || type == "n") {
      return styled_number(trim(stored), shared_->style(style_), workbook_.from_1904, scratch_);
    }
    if (type == "s") return shared_->string(stored);
    if (type == "b") return stored == "0" || stored == "false" ? "false" : "true";
    return type == "d" ? iso_cell(stored) : stored;
  }

  std::string_view iso_cell(std::string_view stored) {
    const auto date = parse_iso_date(stored);
    if (!date || !date->time) return stored;
    ClockTime time = *date->time;
    if (time.fraction.find_first_not_of('0') == std::string_view::npos) time.fraction = {};
    append_time(time, scratch_.assign(stored.substr(0, 10)) += ' ');
    const bool day_alone = shared_->style(style_).kind == NumberStyle::Kind::date && scratch_.ends_with(" 00:00:00");
    return day_alone ? stored.substr(0, 10) : scratch_;
  }

  void finish() {
    // Only the end of the entry shows whether its checksum holds.
    while (past_range_ && !xml_.entry().read().empty()) continue;
    if (has_open_cells_) rows_.end_row(xml_.entry().bytes_read());
    ended_ = true;
  }

  Workbook workbook_;
  std::shared_ptr<const SharedParts> shared_;
  XmlReader xml_;
  CellRange range_;
  RowAssembler rows_;
  CellText text_;
  std::string type_;
  std::string scratch_;
  std::uint32_t style_ = 0;
  std::uint32_t open_row_;  // The sheet's row that `rows_` is filling.
  std::uint32_t row_ = 0;
  std::uint32_t column_ = 0;
  std::uint32_t next_row_ = 0;  // For rows and cells that don't state their place.
  std::uint32_t next_column_ = 0;
  bool in_data_ = false;
  bool has_open_cells_ = false;
  bool past_range_ = false;
  bool ended_ = false;
};

struct GlanceHandler : XmlHandler {
  void on_start(const XmlElement& element) override {
    if (element.name == "dimension") glance.used_range = element.attribute("ref");
    // A formula whose result is the empty text has the type "str".
    if (element.name == "c") may_be_empty = element.attribute("t") == "str";
    if (element.name == "f") awaits_result = !may_be_empty;
    text.on_start(element.name);
  }
  void on_text(std::string_view piece) override { text.on_text(piece); }
  void on_end(std::string_view name) override {
    text.on_end(name);
    if (name != "c") return;
    const bool filled = !text.take().empty();
    glance.has_values |= filled;
    glance.has_unsaved_results |= awaits_result && !filled;
    awaits_result = false;
  }

  SheetGlance glance;
  CellText text;
  bool may_be_empty = false;
  bool awaits_result = false;
};

bool entry_mentions(ZipEntry entry, std::string_view word) {
  std::string window;
  for (std::string_view piece = entry.read(); !piece.empty(); piece = entry.read()) {
    window.erase(0, window.size() - std::min(window.size(), word.size())).append(piece);
    if (memmem(window.data(), window.size(), word.data(), word.size()) != nullptr) return true;
  }
  return false;
}

}  // namespace

std::unique_ptr<RowReader> read_sheet(Workbook workbook, std::shared_ptr<const SharedParts> shared, const Sheet& sheet,
                                      CellRange range, const std::vector<std::string>& header) {
  return std::make_unique<SheetReader>(std::move(workbook), std::move(shared), sheet, range, header);
}

SheetGlance glance_at_sheet(const Workbook& workbook, const Sheet& sheet) {
  GlanceHandler handler;
  XmlReader xml(workbook.archive.open(sheet.entry), handler);
  while (!handler.glance.has_values && xml.advance()) continue;
  return handler.glance;
}

std::vector<CellRange> merged_ranges(const Workbook& workbook, const Sheet& sheet) {
  // They are listed after all cells, and searching the bytes is many times faster than parsing them.
  std::vector<CellRange> merged;
  if (!entry_mentions(workbook.archive.open(sheet.entry), "mergeCell")) return merged;
  for_each_element(workbook.archive.open(sheet.entry), [&](const XmlElement& element) {
    if (element.name != "mergeCell") return;
    if (const auto range = parse_range(element.attribute("ref"))) merged.push_back(*range);
  });
  return merged;
}

}  // namespace autoprep
