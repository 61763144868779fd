#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "base/parallel.hpp"
#include "read/source/source.hpp"
#include "table/table.hpp"

namespace autoprep {

// What the reader coped with that a plainer one may not.
struct ReadingChanges {
  std::string encoding;  // If it is no longer the planned one.
  bool header_moved = false;
  bool header_shortened = false;
  bool blank_rows = false;
  bool repeated_headers = false;
  bool uneven_rows = false;
  bool merged_rows = false;
  bool total_gone = false;
  bool notes_gone = false;
};

struct StreamSummary {
  ReadingChanges changes;
  std::vector<ColumnSpec> columns;     // Today's, in the file's order.
  std::vector<std::uint64_t> misfits;  // For each column, the cells that don't fit its format and stay as they are.
  std::uint64_t rows = 0;
  std::vector<std::string> notes;  // The rows that were left out.
};

// Reads a whole table as its source says, in bounded memory. Columns are found by name and made plain by their
// `planned` format; a column that is new gets a format inferred, and one that is gone is simply absent.
// `on_batch` gets each batch of rows on any thread, at least once even if there are no rows; what it returns runs
// serially in row order. Throws InputError, also if the source's path leads out of `root`.
StreamSummary stream_table(const std::filesystem::path& root, const std::string& name, const Source& source,
                           const std::vector<ColumnSpec>& planned, const std::function<SerialTask(Table)>& on_batch);

}  // namespace autoprep
