#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "predict/predict.hpp"
#include "read/source/options.hpp"

// From paths to a plan: the way that the command line and the public header share.
namespace autoprep {

struct PredictSettings;

inline constexpr int kDeepestSearch = 4;

struct Request {
  ReadOptions read;
  PredictOptions search;
  std::filesystem::path hints;  // Empty for the project's own autoprep.json, if it has one.
};

// Throws a UsageError for a setting that makes no sense.
Request make_request(const PredictSettings& settings);

// The hints file that a request uses for a project.
std::optional<std::filesystem::path> hints_file(const std::vector<std::filesystem::path>& paths,
                                                const Request& request);

// Reads the hints and the tables, and predicts. Throws InputError.
Plan predict_paths(const std::vector<std::filesystem::path>& paths, Request request, const Models& models);

// The models in a folder, or the built-in ones for an empty path.
Models models_in(const std::filesystem::path& folder);

// In the order of their enumerations.
std::vector<std::string> mode_names();
std::vector<std::string> solver_names();

}  // namespace autoprep
