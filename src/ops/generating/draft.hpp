#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/positions.hpp"
#include "ops/generating/example.hpp"
#include "ops/generating/random.hpp"

// What the generator's ways of undoing a tidy project have in common.
namespace autoprep {

// Puts one tidy table of an example back into a raw shape, and keeps the truth in step. Returns false, with nothing
// changed, where it doesn't apply.
using Undoing = bool (*)(Example& example, const std::string& table, Random& random);

using Cells = std::vector<std::string>;

Cells cells_of(const Column& column);
// Typed as a reader would.
Column column_of(const std::string& name, const Cells& cells);
std::string number_text(double value, int decimals);

Positions columns_where(const Table& table, const std::function<bool(const Column&)>& test);
bool is_measure(const Column& column);
// A full column of short, distinct texts.
bool is_label(const Column& column);
bool is_unique(const Column& column);

Table& table_named(Example& example, const std::string& name);
// Whether the table is still as a tidy project has it.
bool is_tidy(const Example& example, const Table& table);
bool is_joined(const Example& example, const std::string& table, const std::string& column);

// Calls `visit` with each end of each true join in the table.
void for_each_end(Example& example, const std::string& table, const std::function<void(TrueEnd&)>& visit);
// Drops the true joins that use a column of the table that isn't among these.
void keep_joins_on(Example& example, const std::string& table, const std::vector<std::string>& columns);

// Puts a table in the place of its namesake, or adds it, with the steps that make it tidy again.
void put_table(Example& example, Table table, std::vector<TrueStep> steps = {});
// The same for a table that is there to teach a tidying step, which comes before those that it needs already.
void put_untidy(Example& example, Table table, std::optional<Operation> step);
// Some rows of the table, in their order.
Table some_rows(const Table& table, std::size_t most, Random& random);
// Columns of short labels that recur.
Positions category_columns(const Table& table, double most_uniqueness);
// The rows of each group together, in order of first appearance.
Table grouped_by(const Table& table, const Positions& columns);
// Shortens a table to its first rows, and the tidy tables that refer to it to the rows that still can.
void keep_first_rows(Example& example, const std::string& table, std::size_t rows);

}  // namespace autoprep
