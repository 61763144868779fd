#pragma once

#include <filesystem>
#include <functional>

#include "plan/whole.hpp"
#include "read/project/stream.hpp"

namespace autoprep {

// Reads a table that is no append, and runs its steps, in bounded memory if all are batchwise. `on_batch` gets the
// result's rows as in stream_table, whose summary of the source is returned. `inspect`, if given, sees each batch as
// read, before any step and on any thread. Throws InputError.
StreamSummary run_table(const std::filesystem::path& root, const TablePlan& table,
                        const std::function<SerialTask(Table)>& on_batch,
                        const std::function<void(const Table&)>& inspect = {});

// Rows of one of an append's parts, after its steps, as rows of the whole.
Table rows_of_whole(const Append& append, std::size_t part, const Table& rows);
// The columns of a part that the whole has no place for.
Names columns_left_out(const Append& append, Names columns);

// What becomes of a column that the table gains or loses: the first step that doesn't pass it on decides.
ColumnChanges column_changes(const TablePlan& table);

// The file that `apply` writes for a table: <name>.csv. A name that could leave the folder, hide the file or be too
// long for one is made safe, and gets a hash of itself so that it still differs from all others.
std::string output_file_name(const std::string& table_name);

}  // namespace autoprep
