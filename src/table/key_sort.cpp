#include "table/key_sort.hpp"

#include <bit>
#include <numeric>

namespace autoprep {

// Hashes are evenly spread, so their leading bits put each one next to its place.
std::vector<NumberedKey> sorted_by_key(const std::vector<NumberedKey>& entries) {
  const auto bits = std::bit_width(entries.size() | 1U);
  const auto bucket_of = [&](const NumberedKey& entry) { return entry.key >> (64 - bits); };
  std::vector<std::uint32_t> starts((std::size_t{1} << bits) + 1);
  for (const NumberedKey& entry : entries) ++starts[bucket_of(entry) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<NumberedKey> sorted(entries.size());
  for (const NumberedKey& entry : entries) sorted[starts[bucket_of(entry)]++] = entry;
  for (std::size_t next = 1; next < sorted.size(); ++next) {
    for (std::size_t at = next; at > 0 && sorted[at].key < sorted[at - 1].key; --at)
      std::swap(sorted[at], sorted[at - 1]);
  }
  return sorted;
}

}  // namespace autoprep
