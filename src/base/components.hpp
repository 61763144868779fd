#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

namespace autoprep {

// Which of the items 0 to size - 1 are connected so far.
class Components {
 public:
  explicit Components(std::size_t size) : parents_(size) { std::iota(parents_.begin(), parents_.end(), 0); }

  bool connected(std::size_t a, std::size_t b) { return root(a) == root(b); }
  // False if they were connected already.
  bool connect(std::size_t a, std::size_t b) {
    if (connected(a, b)) return false;
    parents_[root(a)] = root(b);
    return true;
  }
  // The same for all items that are connected.
  std::size_t root(std::size_t item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }

 private:
  std::vector<std::size_t> parents_;
};

}  // namespace autoprep
