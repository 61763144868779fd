#include "base/positions.hpp"

#include <algorithm>
#include <numeric>

namespace autoprep {

Positions positions_between(std::size_t first, std::size_t end) {
  Positions positions(end - std::min(first, end));
  std::iota(positions.begin(), positions.end(), first);
  return positions;
}

Positions spread_out(const Positions& positions, std::size_t most) {
  if (positions.size() <= most) return positions;
  Positions some(most);
  for (std::size_t i = 0; i < most; ++i) some[i] = positions[i * (positions.size() - 1) / (most - 1)];
  return some;
}

}  // namespace autoprep
