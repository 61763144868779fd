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

constexpr TargetNeeds kPowerBiNeeds{.no_merged_rows = true, .full_keys = true, .unique_keys = true};

constexpr auto kExportTargets = std::to_array<ExportTarget>({
    {"duckdb", export_duckdb, {.strict_rows = true}},
    {"postgres", export_postgres, {.no_blank_lines = true, .strict_rows = true, .unique_keys = true}},
    {"spark", export_spark, {.strict_rows = true}},
    {"pandas", export_pandas, {}},
    {"dbt", export_dbt, {.strict_rows = true, .unique_keys = true}},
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

void check_for_target(const Plan& whole, const Survey& survey, std::string_view target, CheckResult& result) {
  const ExportTarget& known = target_named(target);
  if (known.write == export_mermaid) return;  // It reads no data.
  add_target_findings(whole, survey, {std::string(target), known.needs, known.write(whole, {}).own_readings}, result);
}

}  // namespace autoprep
