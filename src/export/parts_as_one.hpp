#pragma once

#include <variant>

#include "export/recipe.hpp"

namespace autoprep {

// An append as a table whose files are read together, with the label as a last column, before its steps. Where that
// would not give the same rows, or the engine can't find the files, the reason instead.
std::variant<TablePlan, std::string> parts_as_one(const TablePlan& whole, const Plan& plan, const Engine& engine);

std::vector<ColumnSpec> columns_in_all(const std::vector<TablePlan>& parts);

}  // namespace autoprep
