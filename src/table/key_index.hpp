#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "table/key.hpp"

namespace autoprep {

// An inverted index from a key to the items that hold it, which stands in for comparing all pairs of columns.
class KeyIndex {
 public:
  struct Hit {
    std::uint32_t item = 0;
    std::uint32_t keys = 0;  // How many of the probe's keys the item holds.
  };

  // Before anything is added.
  void reserve(std::size_t keys);
  void add(std::uint32_t item, std::span<const KeyHash> keys);
  // By item. A key that hundreds of items hold, such as 1, reports only the latest of them, to keep the cost linear.
  std::vector<Hit> probe(std::span<const KeyHash> keys) const;

 private:
  struct Posting {
    KeyHash key;
    std::uint32_t item;
    std::uint32_t next;
  };
  std::size_t bucket(KeyHash key) const { return key & (heads_.size() - 1); }

  std::size_t items_ = 0;
  std::vector<std::uint32_t> heads_ = std::vector<std::uint32_t>(1024);
  std::vector<Posting> postings_ = std::vector<Posting>(1);  // The first ends every chain.
};

}  // namespace autoprep
