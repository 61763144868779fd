#include "read/project/load_text.hpp"

#include "base/error.hpp"
#include "read/formats/delimited/blocks.hpp"
#include "read/formats/delimited/sniff.hpp"
#include "read/io/encoding.hpp"

namespace autoprep {
namespace {

LoadedFile load_text(const FoundFile& file, const ReadOverrides& overrides, const Sniffed& sniffed) {
  LoadedFile loaded;
  Source source{.path = file.relative, .gzipped = sniffed.gzipped, .dialect = sniffed.dialect, .notes = sniffed.notes};
  loaded.tables = load_grid(file, overrides, source, sniffed.directive_rows, loaded.warnings);
  if (loaded.tables.empty()) throw InputError("is empty. Export the table again, or remove the file.");
  return loaded;
}

}  // namespace

LoadedFile load_delimited(const FoundFile& file, const ReadOverrides& overrides) {
  Sniffed sniffed = sniff_dialect(file.path, overrides);
  if (file.may_be_no_table && sniffed.is_prose) {
    return {.warnings = {"skipped, since it doesn't look like a table. To read it as one, rename it to .csv."}};
  }
  try {
    return load_text(file, overrides, sniffed);
  } catch (const NotUtf8& error) {
    // A file may be ASCII for a long way before its first letter from a code page.
    if (sniffed.dialect.encoding_set || !sniffed.is_ascii) throw;
    sniffed.dialect.encoding = detect_encoding(*error.bytes);
    if (sniffed.dialect.encoding == kUtf8) throw;
    sniffed.notes.push_back(guessed_encoding_note(sniffed.dialect.encoding));
    return load_text(file, overrides, sniffed);
  }
}

}  // namespace autoprep
