#include "table/key_index.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace autoprep {

void KeyIndex::reserve(std::size_t keys) {
  // Memory that is never touched costs nothing, while growing holds everything twice.
  postings_.reserve(2 * keys);
  heads_.assign(std::max(heads_.size(), std::bit_ceil(keys + 1)), 0);
}

void KeyIndex::add(std::uint32_t item, std::span<const KeyHash> keys) {
  items_ = std::max<std::size_t>(items_, item + 1);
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
  std::vector<Hit> hits;
  thread_local std::vector<std::uint32_t> keys_of_item;  // All 0 between calls.
  keys_of_item.resize(std::max(keys_of_item.size(), items_));
  for (const KeyHash key : keys) {
    std::size_t found = 0;
    for (std::uint32_t at = heads_[bucket(key)]; at != 0 && found < kMostItemsForKey; at = postings_[at].next) {
      if (postings_[at].key != key) continue;
      ++found;
      if (keys_of_item[postings_[at].item]++ == 0) hits.push_back({postings_[at].item});
    }
  }
  for (Hit& hit : hits) hit.keys = std::exchange(keys_of_item[hit.item], 0);
  std::ranges::sort(hits, {}, &Hit::item);
  return hits;
}

}  // namespace autoprep
