#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "plan/plan.hpp"

// The JSON form of a plan. Whatever reads throws InputError; `origin` names the file in its messages.
namespace autoprep {

// A probability or share as a plan holds it. More digits would only make its diff noisy.
double to_four_places(double value);

nlohmann::ordered_json plan_to_json(const Plan& plan);
// Indented, with a final line end.
std::string format_plan(const Plan& plan);
// Needs only the fixed fields of version 1, and checks that every step and join names something real.
Plan parse_plan(std::string_view text, const std::string& origin);

// JSON text, with its nesting limited.
nlohmann::ordered_json parse_json(std::string_view text, const std::string& origin);
// Without any white space.
std::string json_line(const nlohmann::ordered_json& json);
// Indented, with whatever fits a line on one line, and a final line end.
std::string format_json(const nlohmann::ordered_json& json);

std::string_view cardinality_name(Cardinality cardinality);
std::string_view leniency_name(Leniency leniency);

}  // namespace autoprep
