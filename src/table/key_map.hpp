#pragma once

#include <utility>
#include <vector>

#include "table/key.hpp"

namespace autoprep {

// A flat map from hashes other than kMissingKey, for work on every row: std::unordered_map allocates for each.
template <typename Value>
class KeyMap {
 public:
  // The key's value, which is `initial` if the key is new.
  Value& at(KeyHash key, Value initial = {}) {
    if (2 * size_ >= slots_.size()) grow();
    Slot& slot = slots_[place_of(key)];
    if (slot.key == kMissingKey) {
      slot = {key, initial};
      ++size_;
    }
    return slot.value;
  }
  bool contains(KeyHash key) const { return slots_[place_of(key)].key == key; }
  std::size_t size() const { return size_; }

 private:
  struct Slot {
    KeyHash key = kMissingKey;
    Value value{};
  };

  // Combined keys are all odd, so the lowest bits won't do.
  std::size_t place_of(KeyHash key) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = (key >> 24U) & mask;
    while (slots_[at].key != key && slots_[at].key != kMissingKey) at = (at + 1) & mask;
    return at;
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(4 * slots_.size()))) {
      if (slot.key != kMissingKey) slots_[place_of(slot.key)] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::size_t size_ = 0;
};

}  // namespace autoprep
