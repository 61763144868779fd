#pragma once

#include <vector>

namespace autoprep {

struct Matrix {
  std::size_t columns = 0;
  std::vector<float> values;  // Row by row; NaN is unknown.

  std::size_t rows() const { return columns == 0 ? 0 : values.size() / columns; }
};

}  // namespace autoprep
