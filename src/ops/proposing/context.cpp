#include "ops/proposing/context.hpp"

#include <algorithm>

#include "base/statistics.hpp"
#include "table/profile.hpp"

namespace autoprep {

Table Context::whole() const {
  Table all = state_.table;
  all.columns.erase(all.columns.begin() + std::ssize(table().columns), all.columns.end());
  return all;
}

Context::Holder Context::best_holder(std::span<const KeyHash> keys) const {
  Holder best;
  std::tuple<std::size_t, double, double> best_rank;
  for (const ColumnHit& hit : catalog_.holders(keys, state_.owner)) {
    if (hit.keys < std::get<0>(best_rank)) continue;
    const Profile& profile = catalog_.column(hit.at).profile();
    const std::tuple rank{hit.keys, profile.uniqueness, -profile.distinct};
    if (!sees(hit.at.state) || rank <= best_rank) continue;
    best = {hit.at, ratio(hit.keys, keys.size())};
    best_rank = rank;
  }
  return best;
}

double Context::header_overlap(std::span<const KeyHash> keys) const {
  std::uint32_t most = 0;
  for (const KeyIndex::Hit& hit : catalog_.headed_by(keys)) {
    if (sees(hit.item)) most = std::max(most, hit.keys);
  }
  return ratio(most, keys.size());
}

double Context::mean_domain_overlap(const Positions& columns) const {
  Moments shares;
  for (const std::size_t position : columns) shares.add(best_holder(first_keys(table().columns[position], 8)).share);
  return shares.mean();
}

}  // namespace autoprep
