#pragma once

#include <string>
#include <string_view>

#include "export/recipe.hpp"

// A table as one DuckDB query, for the duckdb and dbt targets.
namespace autoprep {

Engine duckdb_engine();

// The call that reads a table's file as text. `also_hidden` is as for sql_text.
std::string duckdb_reader(const Recipes& recipes, const Recipe& recipe, std::string_view also_hidden = {});

// The query that makes the table from what that call reads.
std::string duckdb_query(const Recipe& recipe, const std::string& reader);

}  // namespace autoprep
