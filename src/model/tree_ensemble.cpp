#include "model/tree_ensemble.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

#include "model/ubjson.hpp"

namespace autoprep {
namespace {

// A row's inputs are one for the leaves, and two for each feature: an unknown value goes left by the first, and right by
// the second.
constexpr std::uint16_t kLeafInput = 0;

std::size_t input_of(std::size_t feature, bool unknown_goes_left) { return 2 * feature + (unknown_goes_left ? 1 : 2); }

// Later releases of XGBoost put it in brackets.
float parse_base_score(std::string_view text) {
  if (text.starts_with('[')) text.remove_prefix(1);
  float score = 0;
  if (std::from_chars(text.begin(), text.end(), score).ec != std::errc()) fail_damaged_trees();
  return score;
}

}  // namespace

TreeEnsemble::TreeEnsemble(std::string_view saved, std::size_t features) : features_(features) {
  constexpr std::size_t kSavedBytesOfNode = 34;
  nodes_.reserve(saved.size() / kSavedBytesOfNode);
  float base_score = 0;
  UbjsonCursor cursor(saved);
  const auto in_parameters = [&](std::string_view key) {
    if (key == "base_score") base_score = parse_base_score(cursor.text());
  };
  const auto in_learner = [&](std::string_view key) {
    if (key == "gradient_booster") read_booster(cursor);
    if (key == "learner_model_param") cursor.object(in_parameters);
  };
  cursor.object([&](std::string_view key) {
    if (key == "learner") cursor.object(in_learner);
  });
  if (roots_.empty() || class_of_tree_.size() != roots_.size() || input_of(features, false) > UINT16_MAX)
    fail_damaged_trees();
  classes_ = std::ranges::max(class_of_tree_) + std::size_t{1};
  if (classes_ > roots_.size()) fail_damaged_trees();
  base_margin_ = classes_ > 1 ? base_score : -std::log(1 / base_score - 1);
}

void TreeEnsemble::read_booster(UbjsonCursor& cursor) {
  const auto in_model = [&](std::string_view key) {
    if (key == "tree_info") cursor.array([&] { class_of_tree_.push_back(cursor.count()); });
    if (key == "trees") cursor.array([&] { read_tree(cursor); });
  };
  cursor.object([&](std::string_view key) {
    if (key == "model") cursor.object(in_model);
  });
}

void TreeEnsemble::read_tree(UbjsonCursor& cursor) {
  PackedNumbers lefts, rights, values, features, unknown_goes_left;
  cursor.object([&](std::string_view key) {
    if (key == "left_children") lefts = cursor.packed_array();
    if (key == "right_children") rights = cursor.packed_array();
    if (key == "split_conditions") values = cursor.packed_array();
    if (key == "split_indices") features = cursor.packed_array();
    if (key == "default_left") unknown_goes_left = cursor.packed_array();
  });
  const std::size_t size = lefts.size();
  for (const PackedNumbers& numbers : {rights, values, features, unknown_goes_left}) {
    if (numbers.size() != size || size == 0 || size > UINT16_MAX) fail_damaged_trees();
  }
  roots_.push_back(nodes_.size());
  std::vector<std::uint16_t> depths(size);
  for (std::size_t at = 0; at < size; ++at) {
    const std::size_t left = lefts[at];
    Node& node = nodes_.emplace_back(Node{std::bit_cast<float>(values[at]), kLeafInput, 0});
    if (!std::isfinite(node.value)) fail_damaged_trees();
    if (left == UINT32_MAX) continue;
    if (left <= at || left + 1 >= size || rights[at] != left + 1 || features[at] >= features_) fail_damaged_trees();
    node.input = input_of(features[at], unknown_goes_left[at] != 0);
    node.to_left = left - at;
    depths[left] = depths[left + 1] = depths[at] + 1;
  }
  depth_ = std::max<std::size_t>(depth_, std::ranges::max(depths));
}

std::vector<float> TreeEnsemble::margins(const Matrix& features) const {
  std::vector<float> margins(features.rows() * classes_, base_margin_);
  std::vector<float> inputs(1 + 2 * features_, -INFINITY);
  for (std::size_t row = 0; row < features.rows(); ++row) {
    for (std::size_t feature = 0; feature < features_; ++feature) {
      const float value = features.values[row * features_ + feature];
      inputs[input_of(feature, true)] = std::isnan(value) ? -INFINITY : value;
      inputs[input_of(feature, false)] = value;
    }
    add_margins(inputs.data(), &margins[row * classes_]);
  }
  return margins;
}

// Several trees are walked in step, since each step waits for the one before. They add up in XGBoost's order.
void TreeEnsemble::add_margins(const float* inputs, float* margins) const {
  constexpr std::size_t kAbreast = 8;
  for (std::size_t first = 0; first < roots_.size(); first += kAbreast) {
    std::array<const Node*, kAbreast> walks{};
    for (std::size_t i = 0; i < kAbreast; ++i) walks[i] = &nodes_[roots_[std::min(first + i, roots_.size() - 1)]];
    for (std::size_t step = 0; step < depth_; ++step) {
#pragma GCC unroll 8
      for (const Node*& node : walks) node += node->to_left + (inputs[node->input] < node->value ? 0 : 1);
    }
    for (std::size_t i = 0; i < std::min(kAbreast, roots_.size() - first); ++i)
      margins[class_of_tree_[first + i]] += walks[i]->value;
  }
}

}  // namespace autoprep
