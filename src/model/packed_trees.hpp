#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// Trees in a form that is run where it lies: a header, the trees, then their nodes. It is never stored, except in the
// executable, so it may change with any release.
namespace autoprep {

struct PackedHeader {
  std::uint32_t trees = 0;
  std::uint32_t features = 0;  // That the nodes reach.
  std::uint32_t classes = 1;
  std::uint32_t depth = 0;
  float base_margin = 0;
};

struct PackedTree {
  std::uint32_t root = 0;
  std::uint32_t scored_class = 0;
};

// A walk goes on by `to_left` if the input is below `value`, and else by one more. A leaf's input is below any value
// and its `to_left` is 0, so a walk may take more steps than it needs, and has no branches.
struct PackedNode {
  float value = 0;
  std::uint16_t input = 0;
  std::uint16_t to_left = 0;
};

// A row's inputs are the leaves', then two for each feature: an unknown value goes left by one, and right by the other.
constexpr std::size_t input_of(std::size_t feature, bool unknown_goes_left) {
  return 2 * feature + (unknown_goes_left ? 1 : 2);
}

// From what XGBoost saved. Throws InputError.
std::string pack_trees(std::string_view saved);

}  // namespace autoprep
