#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "api/request.hpp"

namespace autoprep::cli {

// What a project's plan depends on, besides the options and the models.
struct ProjectState {
  std::vector<std::filesystem::path> files;  // The tables' files and the hints.
  std::string fingerprint;                   // Of their names and bytes.
};

ProjectState project_state(const std::filesystem::path& project, const Request& request);

// The folder that `batch` writes plans into. A hidden stamp for each plan says which project owns the file's name and
// what the plan was made from. All of this is on disk, so memory doesn't grow and processes can share a folder.
class PlanFolder {
 public:
  // `settings` tells apart all options and models that may give different plans.
  PlanFolder(std::filesystem::path folder, std::string settings);

  struct Slot {
    std::filesystem::path plan;
    std::filesystem::path stamp;
    std::string owner;
  };

  // <project's name>.json, with a hash added if another project has that name in this folder.
  Slot claim(const std::filesystem::path& project) const;
  // The stored plan, if it is untouched and was made from the same state and settings.
  std::optional<std::string> current_plan(const Slot& slot, const ProjectState& state) const;
  void store(const Slot& slot, const ProjectState& state, const std::string& plan) const;

 private:
  std::string stamp_for(const Slot& slot, const ProjectState& state, const std::string& plan) const;

  std::filesystem::path folder_;
  std::string settings_;
};

}  // namespace autoprep::cli
