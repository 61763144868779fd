#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "model/classifier.hpp"
#include "read/layout/excerpt.hpp"

namespace autoprep {

// In the order of the model's classes.
enum LineKind : std::uint8_t { kTitleLine, kHeaderLine, kDataLine, kGroupLine, kTotalLine, kNoteLine, kLineKinds };

using LineChances = std::array<double, kLineKinds>;

inline constexpr const char* kLineModel = "lines";

// The one in models/reader. Stored plans don't depend on it: it only decides what a new plan says.
const Classifier& built_in_line_model();

std::vector<LineChances> score_lines(const Excerpt& excerpt, const Classifier& model);

}  // namespace autoprep
