#include "model/margins.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "model/packed_trees.hpp"
#include "model/ubjson.hpp"

namespace autoprep {
namespace {

// Several trees are walked in step, since each step waits for the one before. They add up in XGBoost's order.
void add_margins(std::span<const PackedTree> trees, const PackedNode* nodes, std::size_t depth, const float* inputs,
                 float* margins) {
  constexpr std::size_t kAbreast = 8;
  for (std::size_t first = 0; first < trees.size(); first += kAbreast) {
    std::array<const PackedNode*, kAbreast> walks{};
    for (std::size_t i = 0; i < kAbreast; ++i) walks[i] = nodes + trees[std::min(first + i, trees.size() - 1)].root;
    for (std::size_t step = 0; step < depth; ++step) {
#pragma GCC unroll 8
      for (const PackedNode*& node : walks) node += node->to_left + (inputs[node->input] < node->value ? 0 : 1);
    }
    for (std::size_t i = 0; i < std::min(kAbreast, trees.size() - first); ++i)
      margins[trees[first + i].scored_class] += walks[i]->value;
  }
}

}  // namespace

std::vector<float> margins_of(std::string_view packed_trees, const Matrix& features) {
  const auto* header = reinterpret_cast<const PackedHeader*>(packed_trees.data());
  const std::span trees(reinterpret_cast<const PackedTree*>(header + 1), header->trees);
  const auto* nodes = reinterpret_cast<const PackedNode*>(trees.data() + trees.size());
  if (header->features > features.columns) fail_damaged_trees();
  std::vector<float> margins(features.rows() * header->classes, header->base_margin);
  std::vector<float> inputs(1 + 2 * features.columns, -INFINITY);
  for (std::size_t row = 0; row < features.rows(); ++row) {
    for (std::size_t feature = 0; feature < features.columns; ++feature) {
      const float value = features.values[row * features.columns + feature];
      inputs[input_of(feature, true)] = std::isnan(value) ? -INFINITY : value;
      inputs[input_of(feature, false)] = value;
    }
    add_margins(trees, nodes, header->depth, inputs.data(), &margins[row * header->classes]);
  }
  return margins;
}

}  // namespace autoprep
