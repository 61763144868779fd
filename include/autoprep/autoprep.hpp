#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

// autoprep as a library. Plans go in and out as JSON text, and each setting is the command line's option of that name.
// Bad input or a wrong setting throws a std::runtime_error, whose message is meant for the user.
namespace autoprep {

struct PredictSettings {
  std::string mode = "precise";
  std::string solver = "refined";
  int depth = 2;
  double min_probability = 0;
  std::filesystem::path models;  // Empty for the built-in models.
  std::filesystem::path hints;   // Empty for the project's autoprep.json, if it has one.
  // Values for "encoding", "delimiter", "quote", "header_row", "decimal" or "date_order", in place of what would be
  // detected.
  std::map<std::string, std::string> overrides;
  std::vector<std::string> include;
  std::vector<std::string> exclude;
  bool skip_unreadable = false;
  int plan_version = 0;  // The newest that the plan may have; 0 for any.
};

struct ApplySettings {
  bool raw = false;
  bool formula_guard = true;
  bool combined_only = false;
};

struct ExportedCode {
  // Each file's text by its relative path. A target that is a single file has the empty path.
  std::map<std::string, std::string> files;
  std::vector<std::string> warnings;
};

// The plan for a folder of tables, or for files.
std::string predict_plan(const std::vector<std::filesystem::path>& paths, const PredictSettings& settings = {});

// Writes each of a plan's tables into `folder` as CSV, all or none, and returns the warnings.
std::vector<std::string> apply_plan(std::string_view plan, const std::filesystem::path& project,
                                    const std::filesystem::path& folder, const ApplySettings& settings = {});

// A plan as code for a target such as "duckdb". `root` is where the project will be when the code runs.
ExportedCode export_plan(std::string_view plan, std::string_view target, const std::string& root = ".");

// The release, such as "1.0.0".
std::string version();

}  // namespace autoprep
