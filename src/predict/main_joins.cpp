#include "predict/main_joins.hpp"

#include <algorithm>
#include <map>

namespace autoprep {

// Hints have the first word. Then the main join is the first column of those that nearly the most rows fill: the order
// date before the ship date, and a member's club before the club's chair. The scores play no part, since both roles are
// right, and the choice should survive new data.
void mark_secondary_joins(const std::vector<PlacedJoin>& joins) {
  constexpr double kNearlyAll = 0.9;
  std::map<std::pair<std::string, std::string>, std::vector<PlacedJoin>> between;
  for (const PlacedJoin& placed : joins)
    between[std::minmax(placed.join->from.table, placed.join->to.table)].push_back(placed);
  for (const auto& [tables, rivals] : between) {
    const auto matched = [](const PlacedJoin& placed) { return static_cast<double>(placed.join->evidence.matched); };
    const double most = matched(std::ranges::max(rivals, {}, matched));
    const PlacedJoin main = std::ranges::min(rivals, {}, [&](const PlacedJoin& placed) {
      return std::tuple(placed.join->secondary, placed.join->origin != JoinOrigin::pinned,
                        matched(placed) < kNearlyAll * most, placed.position);
    });
    for (const PlacedJoin& placed : rivals) placed.join->secondary = placed.join != main.join;
  }
}

}  // namespace autoprep
