#pragma once

#include <string>

namespace autoprep {

// The JSON Schema of a plan. Like parse_plan, it passes over unknown fields.
std::string plan_schema();

}  // namespace autoprep
