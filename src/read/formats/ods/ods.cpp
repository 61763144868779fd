#include "read/formats/ods/ods.hpp"

#include <utility>

#include "base/error.hpp"
#include "read/formats/ods/content.hpp"
#include "read/formats/sheets/sheet_list.hpp"
#include "read/formats/sheets/sheet_rows.hpp"

namespace autoprep {
namespace {

constexpr const char* kOdsContent = "content.xml";

struct OdsSheet {
  std::string name;
  bool hidden = false;
  bool has_values = false;
  bool has_unsaved_results = false;
  std::vector<CellRange> merged;
};

class OdsOutlineHandler : public OdsContentHandler {
 public:
  OdsOutlineHandler() : OdsContentHandler({}) {}
  std::vector<OdsSheet> take() { return std::move(sheets_); }

 private:
  bool start_sheet(const std::string& name, bool hidden) override {
    if (std::ranges::count(sheets_, name, &OdsSheet::name) > 0) {
      fail_damaged_workbook("sheet " + in_quotes(name) + " is listed twice");
    }
    sheets_.push_back({name, hidden});
    check_sheet_count(sheets_.size());
    return true;
  }
  void add_rows(std::uint32_t /*first_row*/, std::uint32_t /*repeats*/,
                const std::vector<OdsCell>& /*cells*/) override {
    sheet().has_values = true;
  }
  void add_merged(const CellRange& range) override { sheet().merged.push_back(range); }
  void add_unsaved_result() override { sheet().has_unsaved_results = true; }

  OdsSheet& sheet() {
    if (sheets_.empty()) fail_damaged_workbook("a cell lies outside its sheets");
    return sheets_.back();
  }

  std::vector<OdsSheet> sheets_;
};

// All sheets are in one entry, and are opened one by one, so each thread remembers its last answer.
std::vector<OdsSheet> ods_sheets(const std::filesystem::path& file, const ZipArchive& archive) {
  thread_local std::string last_identity;
  thread_local std::vector<OdsSheet> last;
  const std::string manifest = "META-INF/manifest.xml";
  if (archive.has(manifest) && entry_mentions(archive.open(manifest), "encryption-data")) {
    throw InputError("the workbook is password-protected. Save a copy without a password.");
  }
  if (!archive.has(kOdsContent)) {
    throw InputError("the archive holds no .ods workbook. Give it the extension of its real format.");
  }
  std::string identity = file.string() + " " + std::to_string(archive.open(kOdsContent).checksum());
  if (identity == last_identity) return last;
  OdsOutlineHandler handler;
  XmlReader(archive.open(kOdsContent), handler).read_to_end();
  std::vector<OdsSheet> sheets = handler.take();
  if (sheets.empty()) throw InputError("the document has no sheet. Give it the extension of its real format.");
  last_identity = std::move(identity);
  return last = std::move(sheets);
}

OdsStyles ods_named_styles(const ZipArchive& archive) {
  OdsStyles styles;
  if (archive.has("styles.xml")) {
    for_each_element(archive.open("styles.xml"), [&](const XmlElement& element) { styles.add(element); });
  }
  return styles;
}

class OdsSheetReader : public RowReader, private OdsContentHandler {
 public:
  OdsSheetReader(ZipArchive archive, std::string sheet)
      : OdsContentHandler(ods_named_styles(archive)),
        archive_(std::move(archive)),
        xml_(archive_.open(kOdsContent), *this),
        sheet_(std::move(sheet)) {
    rows_.freeze(ods_frozen_rows(archive_, sheet_));
  }

  std::shared_ptr<const SheetLooks> looks() const { return rows_.looks(); }

  RowBlock next() override {
    while (!ended_ && !rows_.is_full() && xml_.advance()) continue;
    return rows_.take();
  }

 private:
  bool start_sheet(const std::string& name, bool /*hidden*/) override { return name == sheet_; }

  void end_sheet() override {
    rows_.finish(xml_.bytes_read());
    ended_ = true;
  }

  void add_rows(std::uint32_t first_row, std::uint32_t repeats, const std::vector<OdsCell>& cells) override {
    for (std::uint32_t row = first_row; row < first_row + repeats; ++row) {
      for (const OdsCell& cell : cells) {
        for (std::uint32_t column = cell.column; column < cell.column + cell.repeats; ++column) {
          rows_.add_cell(row, column, cell.text, cell.style, xml_.bytes_read());
        }
        if (cell.sums) rows_.mark_sum(row);
      }
    }
  }

  ZipArchive archive_;
  XmlReader xml_;
  std::string sheet_;
  SheetRows rows_;
  bool ended_ = false;
};

}  // namespace

FileParts list_ods_parts(const std::filesystem::path& file) {
  FileParts found;
  for (const OdsSheet& sheet : ods_sheets(file, ZipArchive(file))) {
    if (sheet.hidden || !sheet.has_values) {
      found.notes.push_back(skipped_sheet_note(sheet.name, sheet.hidden ? "is hidden" : "is empty"));
      continue;
    }
    Part& part = found.parts.emplace_back(Part{.sheet = sheet.name});
    if (sheet.has_unsaved_results) {
      part.notes.emplace_back("Formulas without a saved result are read as empty. Save the workbook anew to get them.");
    }
  }
  return found;
}

OpenPart open_ods_part(const std::filesystem::path& file, const Source& source) {
  ZipArchive archive(file);
  const OdsSheet sheet = find_sheet(ods_sheets(file, archive), source.sheet);
  auto reader = std::make_unique<OdsSheetReader>(std::move(archive), sheet.name);
  auto looks = reader->looks();
  return part_from_rows(std::move(reader), sheet.merged, std::move(looks));
}

}  // namespace autoprep
