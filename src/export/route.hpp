#pragma once

#include <string_view>

#include "export/recipe.hpp"

// The shortest way by which an engine gets a table exactly: from its own file, from what `apply --raw` writes, or
// from what `apply` writes.
namespace autoprep {

// In the staging folder.
inline constexpr std::string_view kRawFolder = "raw";
inline constexpr std::string_view kAppliedFolder = "applied";

// All of a recipe but the engine's names.
Recipe route_table(const TablePlan& table, const Plan& plan, const Engine& engine);

}  // namespace autoprep
