#pragma once

#include "plan/plan.hpp"
#include "predict/choose_joins.hpp"

namespace autoprep {

// What is at least this likely and was not done is worth a warning, if it would change a sum.
inline constexpr double kLeastDoubt = 0.25;

// Warnings about what may make a sum over the plan's tables wrong.
std::vector<std::string> doubts_about(const Plan& plan);

// Those that the plan alone can't tell.
std::vector<std::string> doubts_about(const ChosenJoins& joins);

// What a plan does that version 1 can't say, as warnings for the plan that was kept to that version.
std::vector<std::string> left_undone(const Plan& full);

}  // namespace autoprep
