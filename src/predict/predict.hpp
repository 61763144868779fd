#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "hints/hints.hpp"
#include "model/models.hpp"
#include "plan/plan.hpp"
#include "read/project/project.hpp"
#include "search/solver.hpp"

namespace autoprep {

enum class Mode : std::uint8_t { precise, optimistic };
inline constexpr std::array<std::string_view, 2> kModeNames{"precise", "optimistic"};

constexpr std::string_view mode_name(Mode mode) { return kModeNames[static_cast<std::size_t>(mode)]; }

struct PredictOptions {
  Mode mode = Mode::precise;
  Solver solver = Solver::refined;
  int depth = 2;  // 1 to 4.
  double min_probability = 0;
  int plan_version = 2;   // The newest that the plan may have.
  FormatOptions formats;  // For the columns that steps make.
  Hints hints;
};

// Chooses every table's steps and the joins together. Throws InputError for a hint that doesn't fit the project.
Plan predict(const Project& project, const Models& models, const PredictOptions& options = {});

}  // namespace autoprep
