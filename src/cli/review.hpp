#pragma once

#include <filesystem>
#include <vector>

#include "cli/command.hpp"
#include "run/survey.hpp"

// What `check` and `report` share.
namespace autoprep::cli {

struct Review {
  std::filesystem::path root;
  Plan stored;  // Without the parts that are new.
  Plan plan;
  Survey survey;
};

// PLAN, PROJECT and --output.
std::vector<Option> review_options();
// Counts the plan on the project, once it is sure that --output names no input.
Review review_from(const Arguments& arguments);

}  // namespace autoprep::cli
