#pragma once

#include <optional>
#include <vector>

#include "table/catalog.hpp"

namespace autoprep {

// No team plays itself. So two columns of the same values that never meet in a row are two roles of one key, whatever
// their names. So are an origin and a destination, even if they meet.
struct Opposition {
  double bits = 0;  // How much more rarely than by chance the two are equal.
  std::optional<std::size_t> opponent{};
};

// For each column.
std::vector<Opposition> opposition_of_columns(const TableState& state);

}  // namespace autoprep
