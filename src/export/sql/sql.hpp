#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "export/recipe.hpp"

// The SQL that DuckDB and PostgreSQL have in common.
namespace autoprep {

enum class SqlDialect : std::uint8_t { duckdb, postgres };

std::string sql_name(std::string_view name);
// An expression on one line for any text. Characters in `also_hidden` are spelled by their codes too.
std::string sql_text(std::string_view text, std::string_view also_hidden = {});
std::vector<std::string> sql_texts(const std::vector<std::string>& texts);
// "SELECT a, b", with one item a line if they are long.
std::string sql_select(const std::vector<std::string>& items);

std::string sql_column(const Recipe& recipe, const std::string& planned);
std::vector<std::string> sql_columns(const Recipe& recipe, const std::vector<std::string>& planned);

// A value that is NULL, but fails for a row that repeats the header, or if a column is gone.
std::string sql_header_guard(const Recipe& recipe, const HeaderGuardStage& guard);
std::string sql_respelled(const Recipe& recipe, const ColumnSpec& column);
// The plan's name for the one of `columns` whose name in the engine is the value of `expression`.
std::string sql_planned_name(const Recipe& recipe, const std::vector<std::string>& columns,
                             const std::string& expression);
std::string sql_derived(const Recipe& recipe, const Derive& derive, const std::string& from);

// What each row becomes under an unpivot of groups or a split: the new columns, as lists that are unnested side by
// side.
std::vector<std::string> sql_group_items(const Recipe& recipe, const UnpivotGroups& groups);
std::string sql_list_item(const Recipe& recipe, const SplitRows& split);
// True for a row in which one of these columns has a value.
std::string sql_any_filled(const Recipe& recipe, const std::vector<std::string>& planned);

// A row's subtitle, where `alone` says that no other column has a value. It fails on a value that would be dropped.
std::string sql_heading(const Recipe& recipe, const Subtitles& subtitles, const std::string& alone);
// Each level's new column, filled only in the rows of its headings: those that so many others follow.
std::vector<std::string> sql_heading_levels(const Recipe& recipe, const Subtitles& subtitles,
                                            const std::string& heading, const std::string& order);

// The first half of a pivot or a transpose: a query with one row for each cell of the result. It fails on two values
// for one cell, and on a label that the plan has no column for.
struct PivotCells {
  std::string query;
  std::vector<std::string> kept;  // The query's columns, quoted.
  std::string label;
  std::string value;
  std::string order;  // Sorts the result's rows.
};
PivotCells sql_pivot_cells(const Recipe& recipe, const RecipeStage& stage, const Pivot& pivot, const std::string& from);
// A transpose is an unpivot of all but the first column, and then this pivot. Its names need no quotes.
Pivot transposing_pivot(const std::string& first_column);

// A join's key on one side; for a composite key, one expression for each part.
std::vector<std::string> sql_key(const Recipe& recipe, const Join& join, const JoinEnd& end, const std::string& alias);
// The query behind the view joins.matches.
std::string sql_join_counts(const Plan& plan, const Recipes& recipes);
// The query behind a table's view in the schema `typed`.
std::string sql_typed_query(const Recipe& recipe, SqlDialect dialect, const std::string& from);

// The definitions of the functions that `code` calls.
std::string sql_functions(std::string_view code, SqlDialect dialect);
// The same for a psql script, which also calls procedures. All are in the schema autoprep.
std::string postgres_routines(std::string_view code);

}  // namespace autoprep
