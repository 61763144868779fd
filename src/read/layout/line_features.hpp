#pragma once

#include <vector>

#include "base/features.hpp"
#include "read/layout/excerpt.hpp"

namespace autoprep {

// What the line model is told about each line: its own cells, how well they agree with those above and below, its
// neighbours, and what a workbook knows of it.
std::vector<FeatureRow> line_features(const Excerpt& excerpt);

}  // namespace autoprep
