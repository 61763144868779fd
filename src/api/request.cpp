#include "api/request.hpp"

#include <algorithm>

#include "autoprep/autoprep.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "plan/plan_names.hpp"
#include "run/new_parts.hpp"

namespace autoprep {
namespace {

constexpr const char* kProjectHints = "autoprep.json";

template <typename Enumeration>
Enumeration enumerator_named(const std::string& name, const std::vector<std::string>& names, const std::string& kind) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    throw UsageError("there is no " + kind + " " + in_quotes(name) + ". Choose from " + join_texts(names, ", ") + ".");
  }
  return static_cast<Enumeration>(found - names.begin());
}

// A broken link counts, so that it is reported rather than passed over.
bool has_project_hints(const std::vector<std::filesystem::path>& paths) {
  std::error_code ignored;
  return std::filesystem::exists(std::filesystem::symlink_status(project_root(paths) / kProjectHints, ignored));
}

}  // namespace

Request make_request(const PredictSettings& settings) {
  if (settings.depth < 1 || settings.depth > kDeepestSearch) {
    throw UsageError("the depth must be from 1 to " + std::to_string(kDeepestSearch) + ".");
  }
  const bool is_probability = settings.min_probability >= 0 && settings.min_probability <= 1;
  if (!is_probability) throw UsageError("the least probability must be from 0 to 1.");
  if (settings.plan_version < 0 || settings.plan_version > kNewestPlanVersion) {
    throw UsageError("the plan's version must be from 1 to " + std::to_string(kNewestPlanVersion) + ".");
  }
  Request request{.hints = settings.hints};
  request.search.mode = enumerator_named<Mode>(settings.mode, mode_names(), "mode");
  request.search.solver = enumerator_named<Solver>(settings.solver, solver_names(), "solver");
  request.search.plan_version = settings.plan_version == 0 ? kNewestPlanVersion : settings.plan_version;
  request.search.depth = settings.depth;
  request.search.min_probability = settings.min_probability;
  for (const auto& [setting, value] : settings.overrides) set_override(request.read.overrides, setting, value);
  request.search.formats.decimal = request.read.overrides.decimal;
  request.search.formats.date_order = request.read.overrides.date_order;
  request.read.include = settings.include;
  request.read.exclude = settings.exclude;
  request.read.skip_unreadable = settings.skip_unreadable;
  return request;
}

std::optional<std::filesystem::path> hints_file(const std::vector<std::filesystem::path>& paths,
                                                const Request& request) {
  if (!request.hints.empty()) return request.hints;
  std::error_code ignored;
  const bool whole_folder = paths.size() == 1 && std::filesystem::is_directory(paths.front(), ignored);
  if (whole_folder && has_project_hints(paths)) return paths.front() / kProjectHints;
  return std::nullopt;
}

Plan predict_paths(const std::vector<std::filesystem::path>& paths, Request request, const Models& models) {
  const auto hints = hints_file(paths, request);
  if (hints) request.search.hints = parse_hints(read_file(*hints), hints->string());
  request.read.file_overrides = request.search.hints.files;
  const Project project = read_project(paths, request.read);
  Names tables;
  for (const ProjectTable& read : project.tables) tables.push_back(read.table.name);
  respell_tables(request.search.hints, tables);
  Plan plan = predict(project, models, request.search);
  // What was there and was not taken in now must not be later.
  for (Append& append : plan.appends) {
    for (const NewPart& other : find_new_parts(project_root(paths), plan, append))
      append.pattern.value().except.push_back(other.label);
  }
  // Hints for a whole project may name tables that these paths leave out.
  if (!hints && has_project_hints(paths)) {
    plan.warnings.push_back(std::string(kProjectHints) +
                            " was not used, as only part of its folder was named. Pass it with --hints to use it.");
  }
  return plan;
}

Models models_in(const std::filesystem::path& folder) {
  return folder.empty() ? Models::embedded() : Models::load(folder);
}

std::vector<std::string> mode_names() { return {kModeNames.begin(), kModeNames.end()}; }
std::vector<std::string> solver_names() { return {kSolverNames.begin(), kSolverNames.end()}; }

}  // namespace autoprep
