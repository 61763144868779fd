#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "plan/plan.hpp"

namespace autoprep {

// By column, the first value that `apply` reads, though it lacks the planned pattern or currency. Reads the table.
std::map<std::string, std::string> new_spellings(const std::filesystem::path& root, const TablePlan& table);

}  // namespace autoprep
