#include "export/export.hpp"

#include <array>

#include "base/error.hpp"
#include "base/text.hpp"
#include "export/targets.hpp"
#include "plan/whole.hpp"

namespace autoprep {
namespace {

struct ExportTarget {
  std::string_view name;
  Export (*write)(const Plan&, const ExportOptions&);
};

constexpr auto kExportTargets = std::to_array<ExportTarget>({
    {"duckdb", export_duckdb},
    {"postgres", export_postgres},
    {"spark", export_spark},
    {"pandas", export_pandas},
    {"dbt", export_dbt},
    {"powerbi", export_powerbi},
    {"mermaid", export_mermaid},
});

}  // namespace

std::vector<std::string> export_targets() {
  std::vector<std::string> names;
  names.reserve(kExportTargets.size());
  for (const ExportTarget& target : kExportTargets) names.emplace_back(target.name);
  return names;
}

Export export_plan(const Plan& plan, std::string_view target, const ExportOptions& options) {
  for (const ExportTarget& known : kExportTargets) {
    if (known.name == target) return known.write(whole_plan(plan), options);
  }
  throw UsageError("there is no export target " + in_quotes(target) + ". Choose one of " +
                   join_texts(export_targets(), ", ") + ".");
}

}  // namespace autoprep
