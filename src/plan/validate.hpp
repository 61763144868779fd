#pragma once

#include "plan/plan.hpp"

namespace autoprep {

// Checks, without any data, that a plan's steps and joins name tables and columns that it has. Throws an InputError
// that names the place in the plan's JSON form.
void validate_plan(const Plan& plan);

}  // namespace autoprep
