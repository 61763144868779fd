// Any bytes as a text file: they are refused with a message, or stream_table gives the cells that read_project did.
#include <cstdint>
#include <cstdlib>
#include <string>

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

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(reinterpret_cast<const char*>(data), size);
  check_row_ends(bytes, {});
  check_row_ends(bytes, {.delimiter = ' ', .backslash_escapes = true});
  autoprep::require_same_reading(bytes);
  return 0;
}
