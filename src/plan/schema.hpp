#pragma once

#include <string_view>

namespace autoprep {

// The JSON Schema of a plan. Like parse_plan, it passes over unknown fields.
std::string_view plan_schema();

}  // namespace autoprep
