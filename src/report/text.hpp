#pragma once

#include <string>

#include "plan/plan.hpp"

namespace autoprep {

// The plan for a person: how each table was read, what happens to it, and each join with its evidence.
std::string plan_as_text(const Plan& stored);

}  // namespace autoprep
