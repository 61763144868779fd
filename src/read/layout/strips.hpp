#pragma once

#include <vector>

#include "read/layout/excerpt.hpp"

namespace autoprep {

struct Strip {
  std::uint32_t first_column = 0;
  std::uint32_t last_column = TableRange::kToTheEnd;
};

// The columns of each of the tables that stand side by side; one strip for all where nothing shows that there are
// several.
std::vector<Strip> side_by_side(const Excerpt& excerpt);

}  // namespace autoprep
