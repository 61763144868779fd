#pragma once

#include <filesystem>
#include <functional>

#include "plan/plan.hpp"
#include "read/stream.hpp"

namespace autoprep {

// Reads a table and runs its steps, in bounded memory unless one is a pivot or a transpose. `on_batch` gets the
// result's rows as in stream_table, whose summary of the source is returned. Throws InputError.
StreamSummary run_table(const std::filesystem::path& root, const TablePlan& table,
                        const std::function<Finish(Table)>& on_batch);

// A table's columns after all its steps, from the plan alone.
std::vector<ColumnSpec> result_columns(const TablePlan& table);

// The file that `apply` writes for a table: <name>.csv, with whatever could leave the folder replaced.
std::string output_file_name(const std::string& table_name);

}  // namespace autoprep
