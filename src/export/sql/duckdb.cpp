#include "export/code.hpp"
#include "export/sql/duckdb_query.hpp"
#include "export/sql/sql.hpp"
#include "export/targets.hpp"

namespace autoprep {

Export export_duckdb(const Plan& plan, const ExportOptions& options) {
  const Recipes recipes = make_recipes(plan, duckdb_engine(), options);
  std::string tables;
  std::string views =
      "-- The same tables, with numbers, dates and booleans as such.\nCREATE SCHEMA IF NOT EXISTS typed;\n";
  for (const Recipe& recipe : recipes.tables) {
    const std::string name = sql_name(recipe.name);
    for (const std::string& note : recipe.notes) tables += comment_lines("--", note);
    tables +=
        "CREATE OR REPLACE TABLE " + name + " AS\n" + duckdb_query(recipe, duckdb_reader(recipes, recipe)) + ";\n\n";
    views += "CREATE OR REPLACE VIEW typed." + name + " AS\n" +
             sql_typed_query(recipe, SqlDialect::duckdb, "main." + name) + ";\n\n";
  }
  if (!plan.joins.empty()) {
    views +=
        "-- How the tables join, and how many rows find a key.\nCREATE SCHEMA IF NOT EXISTS joins;\n"
        "CREATE OR REPLACE VIEW joins.matches AS\n" +
        sql_join_counts(plan, recipes) + ";\n\n";
  }
  const std::string script = recipes.opening("--", "Run it with: duckdb DATABASE < FILE") + "\nBEGIN;\n\n" +
                             sql_functions(tables + views, SqlDialect::duckdb) + tables + views + "COMMIT;\n";
  Export result = recipes.to_export();
  result.files.push_back({"", script});
  return result;
}

}  // namespace autoprep
