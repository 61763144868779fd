#pragma once

#include <string_view>
#include <vector>

#include "model/matrix.hpp"

namespace autoprep {

// Log-odds for each row or, with more than two classes, one score for each class of each row. They are XGBoost's own,
// bit for bit, but loading that library and its form of the trees would take longer than a usual prediction does.
// Throws InputError.
std::vector<float> margins_of(std::string_view packed_trees, const Matrix& features);

}  // namespace autoprep
