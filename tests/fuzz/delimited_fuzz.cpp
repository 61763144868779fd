// Any bytes as a text file: they are refused with a message, or stream_table gives the cells that read_project did.
#include <cstdint>
#include <cstdlib>
#include <string>

#include "read/formats/delimited/blocks.hpp"
#include "read/formats/delimited/split_rows.hpp"
#include "same_reading.hpp"

namespace {

// Files are cut into pieces by whole_rows, so it must agree with the splitter about where rows end.
void check_row_ends(const std::string& text, const autoprep::Dialect& dialect) {
  const autoprep::SplitText all = autoprep::split_rows(text, dialect);
  if (all.unclosed_quote) return;
  const autoprep::WholeRows whole = autoprep::whole_rows(text.substr(0, text.size() / 2), dialect);
  const std::size_t before = autoprep::split_rows(text.substr(0, whole.bytes), dialect).rows.rows();
  const std::size_t after = autoprep::split_rows(text.substr(whole.bytes), dialect).rows.rows();
  if (before != whole.rows || before + after != all.rows.rows()) std::abort();
}

void read_in_dialects(const std::string& bytes) {
  using autoprep::Dialect;
  using autoprep::TextStyle;
  const auto file = std::filesystem::temp_directory_path() / ("autoprep-fuzz-" + std::to_string(getpid()) + ".txt");
  std::ofstream(file, std::ios::binary) << bytes;
  for (const Dialect& dialect :
       {Dialect{.stray_quotes = true, .fallback_encoding = "WINDOWS-1252"},
        Dialect{.style = TextStyle::aligned, .replace_bad_bytes = true}, Dialect{.style = TextStyle::markdown}}) {
    try {
      const auto blocks = autoprep::open_delimited(file, dialect);
      while (const autoprep::BlockJob job = blocks->next()) job();
    } catch (const autoprep::InputError&) {
      continue;
    }
  }
  std::filesystem::remove(file);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(reinterpret_cast<const char*>(data), size);
  check_row_ends(bytes, {});
  check_row_ends(bytes, {.delimiter = ' ', .backslash_escapes = true});
  check_row_ends(bytes, {.quote = '\''});
  // Detection lets few inputs through to the rarer readers, but a plan may name them for any file.
  read_in_dialects(bytes);
  autoprep::require_same_reading(bytes);
  return 0;
}
