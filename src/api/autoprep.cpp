#include "autoprep/autoprep.hpp"

#include "api/request.hpp"
#include "base/error.hpp"
#include "export/export.hpp"
#include "plan/plan_json.hpp"
#include "run/apply.hpp"

namespace autoprep {
namespace {

constexpr const char* kGivenPlan = "the plan";

}  // namespace

std::string predict_plan(const std::vector<std::filesystem::path>& paths, const PredictSettings& settings) {
  if (paths.empty()) throw UsageError("no path is given. Name a folder of tables, or files.");
  const Request request = make_request(settings);
  return format_plan(predict_paths(paths, request, models_in(settings.models)));
}

std::vector<std::string> apply_plan(std::string_view plan, const std::filesystem::path& project,
                                    const std::filesystem::path& folder, const ApplySettings& settings) {
  const ApplyOptions options{
      .raw = settings.raw, .formula_guard = settings.formula_guard, .combined_only = settings.combined_only};
  return write_tables(parse_plan(plan, kGivenPlan), project, folder, options).warnings;
}

ExportedCode export_plan(std::string_view plan, std::string_view target, const std::string& root) {
  Export made = export_plan(parse_plan(plan, kGivenPlan), target, ExportOptions{.root = root});
  ExportedCode code{.warnings = std::move(made.warnings)};
  for (ExportedFile& file : made.files) code.files.emplace(std::move(file.path), std::move(file.text));
  return code;
}

}  // namespace autoprep
