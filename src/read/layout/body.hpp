#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "base/parallel.hpp"
#include "read/grid/grid.hpp"
#include "read/layout/frame.hpp"
#include "read/layout/left_out.hpp"

namespace autoprep {

// The rows of one block that belong to the table.
struct DataRows {
  Block block;
  RowList kept;
  std::size_t index = 0;  // Of the block in its grid.
  bool is_last = false;
};

struct BodySummary {
  std::uint64_t rows = 0;
  LeftOut left_out;
  Quirks quirks;
  RowTally short_rows;                    // With fewer cells than the header.
  RowTally long_rows;                     // With values beyond the header's last cell.
  RowTally stray_rows;                    // With values in columns that the frame lacks,
  std::set<std::uint32_t> stray_columns;  // which are these.
  bool is_even = true;                    // Every row is as wide as the frame.
  bool ends_short = false;                // The grid's last row is data, and has fewer cells than the header.
  std::size_t blocks = 0;
  std::optional<FirstNote> first_note;
};

struct BodyRules {
  // Leaves out each kind of row that proves to be no data, and not just those that the layout names.
  bool discovers = false;
  std::optional<std::uint32_t> notes_from;  // Where the notes start, while discovering.
};

using RowsHandler = std::function<SerialTask(const std::shared_ptr<const DataRows>&)>;

// Goes through a grid in parallel. `on_rows` gets each block's data on any thread, and what it returns runs serially
// in row order. `label` names the work where progress is shown.
BodySummary scan_body(Grid& grid, const Frame& frame, const Source& source, const BodyRules& rules,
                      const std::string& label, const RowsHandler& on_rows);

// Warns of rows of delimited text whose width suggests damage.
std::vector<std::string> ragged_warnings(const BodySummary& body);

}  // namespace autoprep
