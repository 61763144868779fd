#pragma once

#include <memory>
#include <vector>

#include "read/grid/cells.hpp"
#include "read/grid/grid.hpp"

namespace autoprep {

struct BlockPlace {
  std::uint64_t first_row = 0;  // In the grid.
  bool is_first = false;
  bool is_last = false;
};

// The lines of a grid that tell where its tables are: the first, the last, and those around blank rows. A line is a row
// that is neither blank, a rule nor a comment.
struct Excerpt {
  std::size_t size() const { return places.size(); }

  // The lines from `first` up to `end`, as far as they have cells in these columns.
  Excerpt part(std::size_t first, std::size_t end, std::uint32_t first_column, std::uint32_t last_column) const;
  // Adds the lines of a later block.
  void append(const Excerpt& later, const BlockPlace& place);

  RowBlock lines;
  std::vector<std::uint32_t> places;  // Each line's row in the grid.
  std::vector<bool> after_gap;        // A blank row stands above the line.
  std::vector<CellRange> merged;
  std::shared_ptr<const SheetLooks> looks;
};

// The lines of one block, from the grid's row `from` on.
Excerpt excerpt_of(const RowBlock& rows, const BlockPlace& place, std::uint32_t from);

}  // namespace autoprep
