#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "read/grid/rows.hpp"

namespace autoprep {

// Makes blocks from cells that come with their column's number, and keeps a small file from growing into a huge grid.
// Errors leave the place to the caller.
class RowAssembler {
 public:
  void set(std::size_t column, std::string_view text);
  // `input_bytes` is how much has been read to get this far.
  void end_row(std::uint64_t input_bytes);
  bool is_full() const;
  RowBlock take();

 private:
  RowBlock block_;
  std::string bytes_;  // Of the current row.
  struct Span {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
  };
  std::vector<Span> cells_;
  std::size_t filled_ = 0;
  std::size_t most_filled_ = 0;
  std::uint64_t grid_bytes_ = 0;
};

// Both throw InputError past the limit.
void check_cell_bytes(std::size_t bytes);
void check_row_bytes(std::size_t bytes);

}  // namespace autoprep
