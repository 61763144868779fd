#pragma once

#include <memory>
#include <string>
#include <vector>

#include "read/grid/grid.hpp"

// The grids in a file: its sheets or tables, or just itself.
namespace autoprep {

// A foreign key that a database declares.
struct DeclaredKey {
  std::vector<std::string> columns;
  std::string to_table;
  std::vector<std::string> to_columns;
};

// One grid in a file that may hold several.
struct Part {
  std::string sheet;
  std::string table;
  bool has_header = false;  // The first row is known to be the header, and all others to be data.
  std::vector<DeclaredKey> declared_keys;
  std::vector<std::string> notes;
};

struct FileParts {
  std::vector<Part> parts;
  std::vector<std::string> notes;  // What was skipped, such as a hidden or chart sheet.
};

// For a format that is read on one thread. `reader` gives a merged range's value in its first cell alone.
OpenPart part_from_rows(std::unique_ptr<RowReader> reader, const std::vector<CellRange>& merged = {},
                        std::shared_ptr<const SheetLooks> looks = nullptr);

// The part with only the cells in a range. The rows above it stay, without cells, so that all rows keep their numbers.
OpenPart cropped(OpenPart part, const CellRange& range);

// The merged ranges that start in a range, with columns counted from its left edge.
std::vector<CellRange> merged_within(std::vector<CellRange> merged, const CellRange& range);

}  // namespace autoprep
