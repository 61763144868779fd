#include "read/formats/xlsx/sheet.hpp"

#include <set>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/formats/sheets/number.hpp"
#include "read/formats/sheets/sheet_rows.hpp"
#include "read/io/xml_reader.hpp"

namespace autoprep {
namespace {

class SheetReader : public RowReader, private XmlHandler {
 public:
  SheetReader(Workbook workbook, std::shared_ptr<const SharedParts> shared, const Sheet& sheet, CellRange range,
              const std::vector<std::string>& header)
      : workbook_(std::move(workbook)),
        shared_(std::move(shared)),
        xml_(workbook_.archive.open(sheet.entry), *this, "</row>"),
        range_(range),
        rows_(range.first_row) {
    if (!header.empty()) rows_.add_header(header);
  }

  std::shared_ptr<const SheetLooks> looks() const { return rows_.looks(); }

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
    if (!in_data_) {
      // The panes after the cells belong to custom views.
      if (element.name == "pane" && element.attribute("state").starts_with("frozen") && !past_data_) {
        rows_.freeze(element.number("ySplit").value_or(0));
      }
      return;
    }
    text_.on_start(element.name);
    if (element.name == "c") {
      start_cell(element);
    } else if (element.name == "row") {
      row_ = element.attribute("r").empty() ? next_row_ : element.number("r").value_or(0) - 1;
      next_row_ = row_ + 1;
      next_column_ = 0;
    } else if (element.name == "f" && row_ < SheetLooks::kMostRows) {
      in_formula_ = true;
      formula_.clear();
      shared_formula_ = element.number("si");
    }
  }

  void on_text(std::string_view piece) override {
    text_.on_text(piece);
    if (in_formula_) check_cell_bytes(formula_.append(piece).size());
  }

  void on_end(std::string_view name) override {
    text_.on_end(name);
    if (name == "c" && in_data_) end_cell(text_.take());
    if (in_formula_) end_formula();
    if (name == "sheetData") {
      in_data_ = false;
      past_data_ = true;
    }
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
    const CellStyle& style = shared_->style(style_);
    rows_.add_cell(row_, column_ - range_.first_column, cell_value(stored, style.number), style, xml_.bytes_read());
  }

  // Of the cells that share a formula, only the first holds its text.
  void end_formula() {
    in_formula_ = false;
    const bool sums = formula_.empty() ? shared_formula_ && shared_sums_.contains(*shared_formula_)
                                       : sums_own_column(formula_, row_, column_);
    if (!sums) return;
    rows_.mark_sum(row_);
    if (shared_formula_) shared_sums_.insert(*shared_formula_);
  }

  std::string_view cell_value(std::string_view stored, const NumberStyle& style) {
    const std::string_view type = type_;
    if (type.empty() || type == "n") {
      return styled_number(trim(stored), style, workbook_.from_1904, scratch_);
    }
    if (type == "s") return shared_->string(stored);
    if (type == "b") return stored == "0" || stored == "false" ? "false" : "true";
    return type == "d" ? styled_iso_value(trim(stored), style.kind, scratch_) : stored;
  }

  void finish() {
    if (past_range_) xml_.skip_to_end();
    rows_.finish(xml_.bytes_read());
    ended_ = true;
  }

  Workbook workbook_;
  std::shared_ptr<const SharedParts> shared_;
  XmlReader xml_;
  CellRange range_;
  SheetRows rows_;
  CellText text_;
  std::string type_;
  std::string scratch_;
  std::string formula_;
  std::optional<std::uint32_t> shared_formula_;
  std::set<std::uint32_t> shared_sums_;
  std::uint32_t style_ = 0;
  std::uint32_t row_ = 0;
  std::uint32_t column_ = 0;
  std::uint32_t next_row_ = 0;  // For rows and cells that don't state their place.
  std::uint32_t next_column_ = 0;
  bool in_data_ = false;
  bool past_data_ = false;
  bool in_formula_ = false;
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

}  // namespace

OpenSheet read_sheet(Workbook workbook, std::shared_ptr<const SharedParts> shared, const Sheet& sheet, CellRange range,
                     const std::vector<std::string>& header) {
  auto reader = std::make_unique<SheetReader>(std::move(workbook), std::move(shared), sheet, range, header);
  auto looks = reader->looks();
  return {std::move(reader), std::move(looks)};
}

SheetGlance glance_at_sheet(const Workbook& workbook, const Sheet& sheet) {
  GlanceHandler handler;
  XmlReader xml(workbook.archive.open(sheet.entry), handler);
  while (!handler.glance.has_values && xml.advance()) continue;
  return handler.glance;
}

std::vector<CellRange> merged_ranges(const Workbook& workbook, const Sheet& sheet) {
  // They are listed after all cells.
  std::vector<CellRange> merged;
  if (!entry_mentions(workbook.archive.open(sheet.entry), "mergeCell")) return merged;
  for_each_element(workbook.archive.open(sheet.entry), [&](const XmlElement& element) {
    if (element.name != "mergeCell") return;
    if (const auto range = parse_range(element.attribute("ref"))) merged.push_back(*range);
  });
  return merged;
}

}  // namespace autoprep
