#include "api/request.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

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
  request.search.formats.decimal = request.read.overrides.decimal;
  request.search.formats.date_order = request.read.overrides.date_order;
  Plan plan = predict(read_project(paths, request.read), models, request.search);
  // Hints for a whole project may name tables that these paths leave out.
  if (!hints && has_project_hints(paths)) {
    plan.warnings.push_back(std::string(kProjectHints) +
                            " was not used, as only part of its folder was named. Pass it with --hints to use it.");
  }
  return plan;
}

std::vector<std::string> mode_names() { return {"precise", "optimistic"}; }
std::vector<std::string> solver_names() { return {"refined", "kou", "greedy", "exact"}; }
Mode mode_named(const std::string& name) { return enumerator_named<Mode>(name, mode_names(), "mode"); }
Solver solver_named(const std::string& name) { return enumerator_named<Solver>(name, solver_names(), "solver"); }

}  // namespace autoprep
