#pragma once

#include <string>

#include "run/check.hpp"

// What `check` found, for a person, a script and a CI server.
namespace autoprep {

// "The plan fits the data: 4 tables and 3 joins checked."
std::string check_verdict(const CheckResult& result);

std::string findings_as_text(const CheckResult& result);
std::string findings_as_json(const CheckResult& result, const Survey& survey);
std::string findings_as_junit(const CheckResult& result);

}  // namespace autoprep
