#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "predict/predict.hpp"
#include "read/options.hpp"

// From paths to a plan: the way that the command line and the public header share.
namespace autoprep {

struct Request {
  ReadOptions read;
  PredictOptions search;
  std::filesystem::path hints;  // Empty for the project's own autoprep.json, if it has one.
};

// The hints file that a request uses for a project.
std::optional<std::filesystem::path> hints_file(const std::vector<std::filesystem::path>& paths,
                                                const Request& request);

// Reads the hints and the tables, and predicts. Throws InputError.
Plan predict_paths(const std::vector<std::filesystem::path>& paths, Request request, const Models& models);

// A mode or a solver by its name. Throws UsageError.
Mode mode_named(const std::string& name);
Solver solver_named(const std::string& name);
std::vector<std::string> mode_names();
std::vector<std::string> solver_names();

}  // namespace autoprep
