#include "export/export.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/text.hpp"
#include "export/target_check.hpp"
#include "export/targets.hpp"
#include "plan/whole.hpp"

namespace autoprep {
namespace {

struct ExportTarget {
  std::string_view name;
  Export (*write)(const Plan&, const ExportOptions&);
  TargetNeeds needs;
};

constexpr TargetNeeds kPowerBiNeeds{.no_merged_rows = true,
                                    .fixed_columns = true,
                                    .fixed_labels = true,
                                    .exact_names = true,
                                    .full_keys = true,
                                    .unique_keys = true};

constexpr auto kExportTargets = std::to_array<ExportTarget>({
    {"duckdb", export_duckdb, {.strict_rows = true, .fixed_labels = true}},
    {"postgres",
     export_postgres,
     {.no_blank_lines = true, .strict_rows = true, .fixed_columns = true, .fixed_labels = true, .unique_keys = true}},
    {"spark", export_spark, {.strict_rows = true, .exact_names = true}},
    {"pandas", export_pandas, {.exact_names = true}},
    {"dbt", export_dbt, {.strict_rows = true, .fixed_labels = true, .unique_keys = true}},
    {"powerbi", export_powerbi, kPowerBiNeeds},
    {"mermaid", export_mermaid, {}},
    {"pbip", export_pbip, kPowerBiNeeds},
});

const ExportTarget& target_named(std::string_view name) {
  const auto* target = std::ranges::find(kExportTargets, name, &ExportTarget::name);
  if (target != kExportTargets.end()) return *target;
  throw UsageError("there is no export target " + in_quotes(name) + ". Choose one of " +
                   join_texts(export_targets(), ", ") + ".");
}

}  // namespace

std::vector<std::string> export_targets() {
  std::vector<std::string> names;
  names.reserve(kExportTargets.size());
  for (const ExportTarget& target : kExportTargets) names.emplace_back(target.name);
  return names;
}

Export export_plan(const Plan& plan, std::string_view target, const ExportOptions& options) {
  return target_named(target).write(whole_plan(plan), options);
}

void check_for_target(const std::filesystem::path& root, const Plan& stored, const Plan& whole, const Survey& survey,
                      std::string_view target, CheckResult& result) {
  const ExportTarget& known = target_named(target);
  if (known.write == export_mermaid) return;  // It reads no data.
  const Plan exported = whole_plan(stored);
  add_target_findings(root, whole, survey,
                      {std::string(target), known.needs, known.write(exported, {}).own_readings, exported}, result);
}

}  // namespace autoprep
