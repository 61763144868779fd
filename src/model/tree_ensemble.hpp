#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "model/matrix.hpp"

namespace autoprep {

class UbjsonCursor;

// The trees that XGBoost saved, run without it: loading that library and parsing with it would take longer than all the
// rest of a usual prediction. The margins are XGBoost's own, bit for bit.
class TreeEnsemble {
 public:
  // Throws InputError.
  TreeEnsemble(std::string_view saved, std::size_t features);

  // Log-odds for each row or, with more than two classes, one score for each class of each row.
  std::vector<float> margins(const Matrix& features) const;

 private:
  // A walk goes on by `to_left` if the input is below `value`, and else by one more. A leaf's input is below any value,
  // and its `to_left` is 0, so a walk may take more steps than it needs and has no branches.
  struct Node {
    float value;
    std::uint16_t input;
    std::uint16_t to_left;
  };

  void read_booster(UbjsonCursor& cursor);
  void read_tree(UbjsonCursor& cursor);
  void add_margins(const float* inputs, float* margins) const;

  std::size_t features_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> roots_;
  std::vector<std::uint32_t> class_of_tree_;
  std::size_t classes_ = 1;
  std::size_t depth_ = 0;
  float base_margin_ = 0;
};

}  // namespace autoprep
