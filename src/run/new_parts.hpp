#pragma once

#include <filesystem>

#include "plan/plan.hpp"

// The parts of an append that came after the plan was made.
namespace autoprep {

struct NewPart {
  Source source;  // Read as the append's last part is.
  std::string label;
};

// What fits an append's pattern, and is not in the plan.
std::vector<NewPart> find_new_parts(const std::filesystem::path& root, const Plan& plan, const Append& append);

// The plan with those among its tables, each with the steps of the part before it. Nothing is taken from `outputs`.
Plan with_new_parts(Plan plan, const std::filesystem::path& root, const std::filesystem::path& outputs = {});

}  // namespace autoprep
