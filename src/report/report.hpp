#pragma once

#include <string>

#include "run/check.hpp"

namespace autoprep {

// One HTML page without scripts or links to anything else: the schema, each join's counts and each table's steps.
std::string plan_as_report(const Plan& plan, const Survey& survey, const CheckResult& check, const std::string& title);

}  // namespace autoprep
