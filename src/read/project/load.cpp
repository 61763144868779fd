#include "read/project/load.hpp"

#include <algorithm>
#include <optional>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/project/load_text.hpp"

namespace autoprep {
namespace {

LoadedFile load_parts(const FoundFile& file, const ReadOverrides& overrides, const ReadOptions& options) {
  const FileParts listed = file.format->list(file.path);
  LoadedFile loaded{.warnings = listed.notes};
  for (const Part& part : listed.parts) {
    if (!is_part_chosen(file, part, options)) continue;
    const Source source{.path = file.relative,
                        .format = std::string(file.format->name),
                        .gzipped = file.gzipped,
                        .sheet = part.sheet,
                        .table = part.table,
                        .notes = part.notes};
    try {
      std::vector<LoadedTable> tables = load_grid(
          file, overrides, source, part.has_header ? std::nullopt : std::optional<std::uint32_t>(0), loaded.warnings);
      if (tables.empty())
        loaded.warnings.push_back(part_prefix(source) + "skipped, since it is empty or holds only notes.");
      for (LoadedTable& table : tables) {
        table.declared_keys = part.declared_keys;
        loaded.tables.push_back(std::move(table));
      }
    } catch (const InputError& error) {
      throw InputError(part_prefix(source) + error.what());
    }
  }
  return loaded;
}

}  // namespace

LoadedFile load_file(const FoundFile& file, const ReadOptions& options) {
  const ReadOverrides overrides = overrides_for(file.relative, options);
  // Only text has a dialect to detect first.
  return file.format->name == kDelimited ? load_delimited(file, overrides) : load_parts(file, overrides, options);
}

std::string part_prefix(const Source& source) {
  if (!source.table.empty()) return "table " + in_quotes(source.table) + ": ";
  return source.sheet.empty() ? "" : "sheet " + in_quotes(source.sheet) + ": ";
}

}  // namespace autoprep
