#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "plan/plan.hpp"

// A plan as code for another tool. docs/export.md describes the targets.
namespace autoprep {

struct ExportOptions {
  std::string root = ".";  // Where the project's files will be when the code runs.
  // Where the code looks for the tables that `apply` has to write for it; empty for .autoprep in the root.
  std::string staging;
};

struct ExportedFile {
  std::string path;  // Relative to the output folder; empty for a target that is one file.
  std::string text;
};

struct Export {
  std::vector<ExportedFile> files;
  std::vector<std::string> warnings;

  bool is_one_file() const { return files.size() == 1 && files.front().path.empty(); }
};

std::vector<std::string> export_targets();

// Throws a UsageError for an unknown target, and an InputError for a plan that the target can't hold.
Export export_plan(const Plan& plan, std::string_view target, const ExportOptions& options = {});

}  // namespace autoprep
