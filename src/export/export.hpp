#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "plan/plan.hpp"
#include "run/check.hpp"

// A plan as code for another tool. docs/export.md describes the targets.
namespace autoprep {

struct ExportOptions {
  std::string root = ".";  // Where the project's files will be when the code runs.
  // Where the code looks for the tables that `apply` has to write for it; empty for .autoprep in the root.
  std::string staging;
  std::string name = "Project";  // Of a Power BI project.
};

struct ExportedFile {
  std::string path;  // Relative to the output folder; empty for a target that is one file.
  std::string text;
  bool is_a_start = false;  // For the user to go on with, so one that is there stays.
};

struct Export {
  std::vector<ExportedFile> files;
  std::vector<std::string> warnings;
  // The tables that the code reads from the project's own files, and whether it looks for their header.
  std::map<std::string, bool> own_readings{};

  bool is_one_file() const { return files.size() == 1 && files.front().path.empty(); }
};

std::vector<std::string> export_targets();

// Throws a UsageError for an unknown target, and an InputError for a plan that the target can't hold.
Export export_plan(const Plan& plan, std::string_view target, const ExportOptions& options = {});

// Adds the failures that only this target's code would meet in today's data. The code is that of the stored
// plan, and the whole one has today's parts. Throws as export_plan does.
void check_for_target(const std::filesystem::path& root, const Plan& stored, const Plan& whole, const Survey& survey,
                      std::string_view target, CheckResult& result);

}  // namespace autoprep
