#include "read/formats/xlsx/xlsx.hpp"

#include <deque>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "read/formats/sheets/sheet_list.hpp"
#include "read/formats/xlsx/sheet.hpp"

namespace autoprep {
namespace {

Part defined_table_part(Part part, const DefinedTable& table, const SheetGlance& glance) {
  part.table = table.name;
  part.has_header = true;
  if (glance.used_range != table.reference) {
    part.notes.push_back("Read the defined table at " + table.reference + " and no other cell of its sheet.");
  }
  if (table.totals_rows > 0) part.notes.emplace_back(kTotalsRowNote);
  return part;
}

void add_sheet_parts(const Workbook& workbook, const Sheet& sheet, FileParts& found) {
  const auto skip = [&](const char* reason) { found.notes.push_back(skipped_sheet_note(sheet.name, reason)); };
  if (sheet.hidden) return skip("is hidden");
  if (sheet.entry.empty()) return skip("is a chart or macro sheet");
  const SheetGlance glance = glance_at_sheet(workbook, sheet);
  if (!glance.has_values) return skip(glance.has_unsaved_results ? "holds only uncalculated formulas" : "is empty");
  Part part{.sheet = sheet.name};
  if (glance.has_unsaved_results) {
    part.notes.emplace_back(
        "Formulas without a saved result are read as empty. Save the workbook in Excel to get them.");
  }
  const std::vector<DefinedTable> tables = workbook.tables_of(sheet);
  for (const DefinedTable& table : tables) found.parts.push_back(defined_table_part(part, table, glance));
  if (tables.empty()) found.parts.push_back(std::move(part));
}

// Gives the same blocks, of which the first few are read at once.
class ReadAhead : public RowReader {
 public:
  ReadAhead(std::unique_ptr<RowReader> rows, std::size_t blocks) : rows_(std::move(rows)) {
    while (ready_.size() < blocks && (ready_.empty() || ready_.back().rows() > 0)) ready_.push_back(rows_->next());
  }

  RowBlock next() override {
    if (ready_.empty()) return rows_->next();
    RowBlock block = std::move(ready_.front());
    ready_.pop_front();
    return block;
  }

 private:
  std::unique_ptr<RowReader> rows_;
  std::deque<RowBlock> ready_;
};

// The merged cells are listed last, so a long sheet's first rows are read while it is searched for them.
OpenPart open_whole_sheet(const std::filesystem::path& file, Workbook workbook, const Sheet& sheet) {
  constexpr std::uint64_t kBytesSearchedInTimeOfBlock = std::uint64_t{12} << 20;
  constexpr std::uint64_t kMostBlocksAhead = 16;
  const std::size_t ahead =
      std::min(workbook.archive.open(sheet.entry).size() / kBytesSearchedInTimeOfBlock, kMostBlocksAhead);
  std::vector<CellRange> merged = ahead == 0 ? merged_ranges(workbook, sheet) : std::vector<CellRange>();
  auto shared = shared_parts(file, workbook);
  OpenSheet open =
      read_sheet(std::move(workbook), std::move(shared), sheet, {0, 0, kSheetRows - 1, limits::kColumns - 1}, {});
  parallel_for(ahead == 0 ? 0 : 2, [&](std::size_t task) {
    if (task == 0) merged = merged_ranges(Workbook(file), sheet);
    if (task == 1) open.rows = std::make_unique<ReadAhead>(std::move(open.rows), ahead);
  });
  return part_from_rows(std::move(open.rows), merged, open.looks);
}

}  // namespace

FileParts list_xlsx_parts(const std::filesystem::path& file) {
  const Workbook workbook(file);
  FileParts found;
  for (const Sheet& sheet : workbook.sheets) {
    try {
      add_sheet_parts(workbook, sheet, found);
    } catch (const InputError& error) {
      throw InputError("sheet " + in_quotes(sheet.name) + ": " + error.what());
    }
  }
  return found;
}

OpenPart open_xlsx_part(const std::filesystem::path& file, const Source& source) {
  Workbook workbook(file);
  const Sheet sheet = find_sheet(workbook.sheets, source.sheet);
  if (sheet.entry.empty()) throw InputError("the sheet is a chart or macro sheet. Name one that has cells.");
  if (source.table.empty()) return open_whole_sheet(file, std::move(workbook), sheet);
  const DefinedTable table = find_in_workbook(workbook.tables_of(sheet), source.table, "defined table");
  CellRange range = table.range;
  range.last_row -= table.totals_rows;
  auto shared = shared_parts(file, workbook);
  OpenSheet open = read_sheet(std::move(workbook), std::move(shared), sheet, range,
                              table.has_header_row ? std::vector<std::string>() : table.column_names);
  return part_from_rows(std::move(open.rows), {}, nullptr);
}

}  // namespace autoprep
