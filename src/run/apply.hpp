#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "plan/plan.hpp"

namespace autoprep {

struct ApplyOptions {
  bool raw = false;  // The tables as read, before any step.
  bool formula_guard = true;
  bool combined_only = false;                    // No files for the parts of an append.
  std::vector<std::filesystem::path> also_read;  // Inputs that the plan doesn't name, such as its own file.
};

struct ApplyResult {
  std::size_t tables = 0;  // An append counts as one.
  std::uint64_t rows = 0;  // In all of those.
  std::vector<std::string> warnings;
};

// Writes each of the plan's tables as CSV into `folder`: all of them or, on an InputError, none.
ApplyResult write_tables(const Plan& plan, const std::filesystem::path& project, const std::filesystem::path& folder,
                         const ApplyOptions& options = {});

// The folder that a plan's paths start from: `project`, or the folder of that file. Throws InputError if it is neither.
std::filesystem::path existing_root(const std::filesystem::path& project);

// The files of a project that a plan reads or lists as skipped.
std::vector<std::filesystem::path> plan_inputs(const Plan& plan, const std::filesystem::path& root);

}  // namespace autoprep
