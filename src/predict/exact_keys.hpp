#pragma once

#include <filesystem>

#include "plan/plan.hpp"

namespace autoprep {

// A sketch can miss a long table's few repeated or blank keys. This reads each table again whose key the plan calls
// unique on the word of one, and corrects the joins.
void count_keys_exactly(const std::filesystem::path& root, Plan& plan);

}  // namespace autoprep
