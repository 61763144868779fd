#pragma once

#include <cstddef>
#include <vector>

namespace autoprep {

// Of columns or rows, rising.
using Positions = std::vector<std::size_t>;

Positions positions_between(std::size_t first, std::size_t end);

// At most `most` of the positions, evenly spread, to bound the work on very wide or long tables.
Positions spread_out(const Positions& positions, std::size_t most);

}  // namespace autoprep
