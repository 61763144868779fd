#include "table/key_index.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace autoprep {

void KeyIndex::add(std::uint32_t item, std::span<const KeyHash> keys) {
  auto unlinked = static_cast<std::uint32_t>(postings_.size());
  for (const KeyHash key : keys) postings_.push_back({key, item, 0});
  if (postings_.size() > heads_.size()) {
    heads_.assign(std::bit_ceil(2 * postings_.size()), 0);
    unlinked = 1;
  }
  for (std::uint32_t at = unlinked; at < postings_.size(); ++at) {
    postings_[at].next = std::exchange(heads_[bucket(postings_[at].key)], at);
  }
}

std::vector<KeyIndex::Hit> KeyIndex::probe(std::span<const KeyHash> keys) const {
  constexpr std::size_t kMostItemsForKey = 128;
  std::vector<std::uint32_t> items;
  for (const KeyHash key : keys) {
    const std::size_t full = items.size() + kMostItemsForKey;
    for (std::uint32_t at = heads_[bucket(key)]; at != 0 && items.size() < full; at = postings_[at].next) {
      if (postings_[at].key == key) items.push_back(postings_[at].item);
    }
  }
  std::ranges::sort(items);
  std::vector<Hit> hits;
  for (const std::uint32_t item : items) {
    if (hits.empty() || hits.back().item != item) hits.push_back({item});
    ++hits.back().keys;
  }
  return hits;
}

}  // namespace autoprep
