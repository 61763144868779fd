#pragma once

#include <cstdint>
#include <vector>

#include "table/table.hpp"

namespace autoprep {

// All the keys known of a column, sorted: its sketch's if it has one.
const std::vector<KeyHash>& known_keys(const Column& column);

// How the keys of one column are found in another. Against a sketch, only keys in its range are counted.
struct Overlap {
  std::size_t shared = 0;
  double containment = 0;  // The share of the first column's distinct keys that the second holds.
  double row_match = 0;    // The same for its filled rows.
  double coverage = 0;     // The share of the second column's distinct keys that the first holds.
};

Overlap measure_overlap(const Column& from, const Column& to);

inline constexpr std::size_t kMostKeyParts = 4;

// The hash of some columns' keys together, for each row.
class RowKeys {
 public:
  RowKeys(const Table& table, const std::vector<std::size_t>& columns);

  KeyHash operator[](std::size_t row) const {
    KeyHash key = 1;
    for (const auto& [codes, key_of] : parts_) key = combine_keys(key, key_of[codes[row]]);
    return key;
  }

 private:
  std::vector<std::pair<const Code*, const KeyHash*>> parts_;
};

// One column that compares as all the given ones together do, with the sketch that a long table has of its leading
// ones. It has codes and a profile, but no texts.
Column composite_key(const Table& table, const std::vector<std::size_t>& columns);

// The key in such a column for the hash of its parts: stirred, as sorting and sketches need an even spread.
constexpr KeyHash composite_hash(KeyHash parts) {
  const KeyHash stirred = (parts ^ (parts >> 32U)) * 0xD6E8FEB86659FD93ULL;
  return stirred ^ (stirred >> 32U);
}

}  // namespace autoprep
