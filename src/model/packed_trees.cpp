#include "model/packed_trees.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <span>
#include <vector>

#include "model/ubjson.hpp"

namespace autoprep {
namespace {

// Later releases of XGBoost put it in brackets.
float parse_base_score(std::string_view text) {
  if (text.starts_with('[')) text.remove_prefix(1);
  float score = 0;
  if (std::from_chars(text.begin(), text.end(), score).ec != std::errc()) fail_damaged_trees();
  return score;
}

template <typename Item>
void append_bytes(std::span<const Item> items, std::string& out) {
  out.append(reinterpret_cast<const char*>(items.data()), items.size_bytes());
}

class TreePacker {
 public:
  explicit TreePacker(std::string_view saved) : cursor_(saved) {}

  std::string pack() && {
    cursor_.object([&](std::string_view key) {
      if (key == "learner") read_learner();
    });
    if (trees_.empty() || classes_.size() != trees_.size()) fail_damaged_trees();
    for (std::size_t i = 0; i < trees_.size(); ++i) {
      if (classes_[i] > i) fail_damaged_trees();
      trees_[i].scored_class = classes_[i];
    }
    header_.trees = trees_.size();
    header_.classes = std::ranges::max(classes_) + 1;
    header_.base_margin = header_.classes > 1 ? base_score_ : -std::log(1 / base_score_ - 1);
    std::string packed;
    append_bytes<PackedHeader>({&header_, 1}, packed);
    append_bytes<PackedTree>(trees_, packed);
    append_bytes<PackedNode>(nodes_, packed);
    return packed;
  }

 private:
  void read_learner() {
    const auto in_model = [&](std::string_view key) {
      if (key == "tree_info") cursor_.array([&] { classes_.push_back(cursor_.count()); });
      if (key == "trees") cursor_.array([&] { read_tree(); });
    };
    const auto in_booster = [&](std::string_view key) {
      if (key == "model") cursor_.object(in_model);
    };
    const auto in_parameters = [&](std::string_view key) {
      if (key == "base_score") base_score_ = parse_base_score(cursor_.text());
    };
    cursor_.object([&](std::string_view key) {
      if (key == "gradient_booster") cursor_.object(in_booster);
      if (key == "learner_model_param") cursor_.object(in_parameters);
    });
  }

  void read_tree() {
    PackedNumbers lefts, rights, values, features, unknown_goes_left;
    cursor_.object([&](std::string_view key) {
      if (key == "left_children") lefts = cursor_.packed_array();
      if (key == "right_children") rights = cursor_.packed_array();
      if (key == "split_conditions") values = cursor_.packed_array();
      if (key == "split_indices") features = cursor_.packed_array();
      if (key == "default_left") unknown_goes_left = cursor_.packed_array();
    });
    const std::size_t size = lefts.size();
    for (const PackedNumbers& numbers : {rights, values, features, unknown_goes_left}) {
      if (numbers.size() != size || size == 0 || size > UINT16_MAX) fail_damaged_trees();
    }
    trees_.push_back({static_cast<std::uint32_t>(nodes_.size())});
    std::vector<std::uint32_t> depths(size);
    for (std::size_t at = 0; at < size; ++at) {
      PackedNode& node = nodes_.emplace_back(PackedNode{std::bit_cast<float>(values[at])});
      if (!std::isfinite(node.value)) fail_damaged_trees();
      const std::size_t left = lefts[at];
      if (left == UINT32_MAX) continue;
      const std::size_t input = input_of(features[at], unknown_goes_left[at] != 0);
      if (left <= at || left + 1 >= size || rights[at] != left + 1 || input > UINT16_MAX) fail_damaged_trees();
      node.input = input;
      node.to_left = left - at;
      depths[left] = depths[left + 1] = depths[at] + 1;
      header_.features = std::max(header_.features, features[at] + 1);
    }
    header_.depth = std::max(header_.depth, std::ranges::max(depths));
  }

  UbjsonCursor cursor_;
  PackedHeader header_;
  std::vector<PackedTree> trees_;
  std::vector<PackedNode> nodes_;
  std::vector<std::uint32_t> classes_;
  float base_score_ = 0;
};

}  // namespace

std::string pack_trees(std::string_view saved) { return TreePacker(saved).pack(); }

}  // namespace autoprep
