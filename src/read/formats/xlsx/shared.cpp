#include "read/formats/xlsx/shared.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/formats/xlsx/styles.hpp"
#include "read/grid/row_assembler.hpp"
#include "read/io/xml_reader.hpp"

namespace autoprep {
namespace {

class SharedStringsHandler : public XmlHandler {
 public:
  explicit SharedStringsHandler(SharedParts& parts) : parts_(parts) {}

  void on_start(const XmlElement& element) override { text_.on_start(element.name); }
  void on_text(std::string_view piece) override { text_.on_text(piece); }
  void on_end(std::string_view name) override {
    text_.on_end(name);
    if (name != "si") return;
    const std::string_view text = text_.take();
    const std::size_t bytes = parts_.string_bytes.size() + text.size();
    if (bytes + parts_.string_ends.size() * sizeof(std::uint64_t) > limits::kSharedStringBytes) {
      throw InputError("the workbook's texts are larger than the limit of " +
                       std::to_string(limits::kSharedStringBytes >> 20) + " MB. Save its sheets as CSV.");
    }
    parts_.string_bytes.append(text);
    parts_.string_ends.push_back(static_cast<std::uint32_t>(bytes));
  }

 private:
  SharedParts& parts_;
  CellText text_;
};

void read_shared_strings(ZipEntry entry, SharedParts& parts) {
  // Growing would hold the texts twice.
  parts.string_bytes.reserve(std::min<std::uint64_t>(entry.size(), limits::kSharedStringBytes));
  SharedStringsHandler handler(parts);
  XmlReader(std::move(entry), handler, "</si>").read_to_end();
}

}  // namespace

void CellText::on_start(std::string_view name) {
  if (name == "rPh") in_phonetic_ = true;
  in_text_ = !in_phonetic_ && (name == "t" || name == "v");
}

void CellText::on_end(std::string_view name) {
  if (name == "rPh") in_phonetic_ = false;
  in_text_ = false;
}

void CellText::on_text(std::string_view piece) {
  if (!in_text_) return;
  if (std::exchange(taken_, false)) text_.clear();
  check_cell_bytes(text_.size() + piece.size());
  text_.append(piece);
}

std::string_view CellText::take() {
  if (std::exchange(taken_, true)) return {};
  unescape_cell_text(text_);
  return text_;
}

std::string_view SharedParts::string(std::string_view stored_index) const {
  const auto index = parse_count(trim(stored_index));
  if (!index || *index >= string_ends.size() - 1) fail_damaged_workbook("a cell refers to a text that isn't there");
  return {string_bytes.data() + string_ends[*index], string_ends[*index + 1] - string_ends[*index]};
}

std::shared_ptr<const SharedParts> shared_parts(const std::filesystem::path& file, const Workbook& workbook) {
  constexpr std::size_t kRememberedBytes = std::size_t{64} << 20;
  thread_local std::string last_identity;
  thread_local std::shared_ptr<const SharedParts> last;
  const ZipArchive& archive = workbook.archive;
  // Some writers link to these without writing them.
  const bool has_strings = archive.has(workbook.strings_entry);
  const bool has_styles = archive.has(workbook.styles_entry);
  std::string identity = file.string();
  if (has_strings) identity.append(" strings ") += std::to_string(archive.open(workbook.strings_entry).checksum());
  if (has_styles) identity.append(" styles ") += std::to_string(archive.open(workbook.styles_entry).checksum());
  if (last && identity == last_identity) return last;
  auto parts = std::make_shared<SharedParts>();
  if (has_strings) read_shared_strings(archive.open(workbook.strings_entry), *parts);
  if (has_styles) parts->styles = read_xlsx_styles(archive.open(workbook.styles_entry));
  last = parts->string_bytes.size() <= kRememberedBytes ? parts : nullptr;
  last_identity = std::move(identity);
  return parts;
}

}  // namespace autoprep
