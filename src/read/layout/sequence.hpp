#pragma once

#include <vector>

#include "read/layout/line_model.hpp"

namespace autoprep {

// One table among the lines of an excerpt. Each part runs up to the next, and all but the body may be empty.
struct TableLines {
  std::size_t titles = 0;
  std::size_t header = 0;
  std::size_t body = 0;  // Data, group headings and totals.
  std::size_t notes = 0;
  std::size_t end = 0;
};

// The likeliest way to read the lines as tables that stand above each other.
std::vector<TableLines> likeliest_tables(const std::vector<LineChances>& chances, const Excerpt& excerpt);

}  // namespace autoprep
