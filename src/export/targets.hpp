#pragma once

#include "export/export.hpp"

// One file for each target; export.cpp lists them. Each takes a whole plan.
namespace autoprep {

Export export_duckdb(const Plan& plan, const ExportOptions& options);
Export export_postgres(const Plan& plan, const ExportOptions& options);
Export export_spark(const Plan& plan, const ExportOptions& options);
Export export_pandas(const Plan& plan, const ExportOptions& options);
Export export_dbt(const Plan& plan, const ExportOptions& options);
Export export_powerbi(const Plan& plan, const ExportOptions& options);
Export export_pbip(const Plan& plan, const ExportOptions& options);
Export export_mermaid(const Plan& plan, const ExportOptions& options);

}  // namespace autoprep
