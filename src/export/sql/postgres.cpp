#include <algorithm>
#include <array>
#include <set>

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "export/code.hpp"
#include "export/sql/sql.hpp"
#include "export/targets.hpp"
#include "plan/describe.hpp"

namespace autoprep {
namespace {

std::string fit_postgres_name(std::string_view name) {
  constexpr std::size_t kNameBytes = 63;
  constexpr std::size_t kSuffixBytes = 5;
  constexpr auto kSystemColumns = std::to_array<std::string_view>({"ctid", "xmin", "xmax", "cmin", "cmax", "tableoid"});
  if (std::ranges::count(kSystemColumns, name) > 0) return std::string(name) + "_";
  return without_controls(name.size() > kNameBytes ? first_bytes(name, kNameBytes - kSuffixBytes) : name);
}

bool depends_on_order(const RecipeStage& stage) {
  const auto* operation = std::get_if<Operation>(&stage.action);
  return operation != nullptr && info_of(*operation).needs_order;
}

// Loads a file into a temporary table, and makes one more for each step.
class PostgresScript {
 public:
  PostgresScript(const Recipe& recipe, const std::string& path)
      : recipe_(recipe),
        order_(recipe.spare_column("row_index")),
        ordered_steps_left_(std::ranges::count_if(recipe.stages, depends_on_order)) {
    const RecipeInput& input = recipe.input;
    const std::string delimiter = input.delimiter == '\t' ? R"(E'\t')" : sql_text(std::string(1, input.delimiter));
    const std::string copy = "\\copy input FROM " + enclosed(path, '\'') + " (FORMAT csv, DELIMITER " + delimiter;
    if (recipe.takes_new_columns()) {
      std::vector<std::string> renamed;
      for (const auto& pair : recipe.renamed) renamed.push_back(sql_text(pair.first) + ", " + sql_text(pair.second));
      text_ = "\\lo_import " + enclosed(replace_all(path, "\\", "\\\\"), '\'') + "\nCALL create_input(:LASTOID, " +
              delimiter + ", " + (renamed.empty() ? "'{}'" : bracketed("jsonb_object(ARRAY[", renamed, "])")) + ");\n" +
              copy + ", HEADER)\n";
    } else {
      const auto columns =
          texts_of(input.columns, [&](const auto& name) { return sql_column(recipe, name) + " text"; });
      text_ = bracketed("CREATE TEMP TABLE input (", columns, ");\n") + copy + ")\n" +
              bracketed("CALL drop_header(ARRAY[", sql_texts(input.columns), "]);\n");
    }
    // While the rows still lie in the file's order.
    if (ordered_steps_left_ > 0) text_ += "ALTER TABLE input ADD COLUMN " + order_ + " bigserial;\n";
    text_ += "CALL clear_blanks();\n";
    if (!input.staged)
      text_ += "DELETE FROM input WHERE " + (ordered_steps_left_ > 0 ? is_empty_but("input", {}) : "input.* IS NULL") +
               ";\n";
  }

  std::string finish() const {
    return text_ + "CREATE TABLE :\"home\"." + sql_name(recipe_.name) + " AS TABLE " + last() + ";\nDROP TABLE " +
           join_texts(tables_, ", ") + ";\n\n";
  }

  void add(const HeaderGuardStage& guard, const RecipeStage& /*stage*/) {
    text_ += "DELETE FROM " + last() + " WHERE " + sql_header_guard(recipe_, guard) + " IS NOT NULL;\n";
  }

  void add(const RespellStage& respell, const RecipeStage& /*stage*/) {
    const auto changes = texts_of(respell.columns, [&](const ColumnSpec& column) {
      return sql_column(recipe_, column.name) + " = " + sql_respelled(recipe_, column);
    });
    text_ += "UPDATE " + last() + " SET\n" + indented(join_texts(changes, ",\n"), "    ") + ";\n";
  }

  void add(const DropMissingStage& drop, const RecipeStage& /*stage*/) {
    text_ += "DELETE FROM " + last() + " WHERE " + sql_column(recipe_, drop.column) + " IS NULL;\n";
  }

  void add(const DropColumnsStage& drop, const RecipeStage& /*stage*/) {
    drop_columns(sql_columns(recipe_, drop.columns));
  }

  void add(const KeepColumnsStage& keep, const RecipeStage& /*stage*/) {
    add("chosen", sql_select(sql_columns(recipe_, keep.columns)) + "FROM " + last());
  }

  void add(const FillDown& fill, const RecipeStage& /*stage*/) {
    fill_down(fill.columns);
    end_ordered_step();
  }

  void add(const Subtitles& subtitles, const RecipeStage& /*stage*/) {
    const std::string heading = recipe_.spare_column("heading");
    const std::string text = sql_heading(recipe_, subtitles, is_empty_but("wide", subtitles.holders()));
    add("headed", sql_select({"*", text + " AS " + heading}) + "FROM " + last() + " AS wide");
    drop_columns(sql_columns(recipe_, subtitles.drop));
    std::vector<std::string> items = sql_heading_levels(recipe_, subtitles, heading, order_);
    items.insert(items.begin(), "*");
    add("levelled", sql_select(items) + "FROM " + last());
    fill_down(subtitles.levels());
    text_ += "DELETE FROM " + last() + " WHERE " + heading + " IS NOT NULL;\n";
    drop_columns({heading});
    end_ordered_step();
  }

  void add(const UnpivotGroups& groups, const RecipeStage& stage) {
    add_beside_kept("grouped", sql_group_items(recipe_, groups), stage);
    text_ += "DELETE FROM " + last() + " WHERE (" + sql_any_filled(recipe_, groups.value_columns) + ") IS NOT TRUE;\n";
  }

  void add(const SplitRows& split, const RecipeStage& stage) {
    add_beside_kept("itemised", {sql_list_item(recipe_, split)}, stage);
  }

  void add(const Derive& derive, const RecipeStage& /*stage*/) { add("derived", sql_derived(recipe_, derive, last())); }

  void add(const Unpivot& unpivot, const RecipeStage& stage) {
    const std::vector<std::string> moved = moved_columns(stage);
    const std::vector<std::string> kept(stage.after.begin(), stage.after.end() - 2);
    std::vector<std::string> items =
        texts_of(kept, [&](const auto& name) { return "wide." + sql_column(recipe_, name); });
    items.push_back(sql_planned_name(recipe_, moved, "cell.key") + " AS " + sql_column(recipe_, unpivot.name_column));
    items.push_back("cell.value AS " + sql_column(recipe_, unpivot.value_column));
    const auto keys =
        texts_of(unpivot.all_but ? kept : moved, [&](const auto& name) { return sql_text(recipe_.column(name)); });
    const std::string choice = bracketed(unpivot.all_but ? " AND cell.key NOT IN (" : " AND cell.key IN (", keys, ")");
    add("unpivoted", sql_select(items) + each_cell() + "WHERE cell.value IS NOT NULL" + (keys.empty() ? "" : choice));
  }

  void add(const Pivot& pivot, const RecipeStage& stage) {
    const PivotCells cells = sql_pivot_cells(recipe_, stage, pivot, last());
    add("cells", cells.query);
    std::vector<std::string> items = cells.kept;
    for (const std::string& name : spread_columns(stage)) {
      items.push_back("max(" + cells.value + ") FILTER (WHERE " + cells.label + " = " + sql_text(name) + ") AS " +
                      sql_column(recipe_, name));
    }
    std::vector<std::string> groups = cells.kept;
    groups.push_back(cells.order);
    add("pivoted",
        sql_select(items) + "FROM " + last() + "\nGROUP BY " + join_texts(groups, ", ") + "\nORDER BY " + cells.order);
  }

  void add(const Transpose& /*transpose*/, const RecipeStage& stage) {
    const std::string& first = recipe_.column(stage.before.front());
    const Pivot pivot = transposing_pivot(first);
    add("turned", sql_select({"wide." + sql_name(first) + " AS " + pivot.name_column,
                              sql_planned_name(recipe_, stage.before, "cell.key") + " AS " + sql_name(first),
                              "cell.value AS " + pivot.value_column}) +
                      each_cell() + "WHERE cell.key <> " + sql_text(first));
    add(pivot, stage);
  }

 private:
  const std::string& last() const { return tables_.back(); }
  // PostgreSQL has no UNPIVOT; this form also takes columns that the script doesn't name.
  std::string each_cell() const { return "FROM " + last() + " AS wide, json_each_text(to_json(wide.*)) AS cell\n"; }

  // True for a row without a value in any other column.
  std::string is_empty_but(const std::string& table, const Names& columns) const {
    std::vector<std::string> names =
        texts_of(columns, [&](const auto& name) { return sql_text(recipe_.column(name)); });
    names.push_back(sql_text(order_));
    return "jsonb_strip_nulls(to_jsonb(" + table + ".*)) - ARRAY[" + join_texts(names, ", ") + "] = '{}'";
  }

  // Counting a column's values so far numbers the rows that share one.
  void fill_down(const Names& columns) {
    for (const std::string& name : sql_columns(recipe_, columns)) {
      text_ += join_texts({"UPDATE ",
                           last(),
                           " AS wide SET ",
                           name,
                           " = filled.label\nFROM (\n    SELECT place, max(cell) OVER (PARTITION BY run) AS label\n",
                           "    FROM (SELECT ",
                           order_,
                           ", ",
                           name,
                           ", count(",
                           name,
                           ") OVER (ORDER BY ",
                           order_,
                           ") FROM ",
                           last(),
                           ") AS runs(place, cell, run)\n) AS filled\nWHERE wide.",
                           order_,
                           " = filled.place AND wide.",
                           name,
                           " IS NULL;\n"},
                          "");
    }
  }

  void end_ordered_step() {
    if (--ordered_steps_left_ == 0) drop_columns({order_});
  }

  void drop_columns(const std::vector<std::string>& columns) {
    if (!columns.empty())
      text_ += "ALTER TABLE " + last() + " DROP COLUMN " + join_texts(columns, ", DROP COLUMN ") + ";\n";
  }

  void add_beside_kept(const std::string& name, const std::vector<std::string>& made, const RecipeStage& stage) {
    std::vector<std::string> items = sql_columns(recipe_, {stage.after.begin(), stage.after.end() - std::ssize(made)});
    items.insert(items.end(), made.begin(), made.end());
    add(name, sql_select(items) + "FROM " + last());
  }

  void add(const std::string& name, const std::string& query) {
    tables_.push_back(names_.claim(name));
    text_ += "CREATE TEMP TABLE " + last() + " AS\n" + query + ";\n";
  }

  const Recipe& recipe_;
  std::string order_;  // The column that numbers the rows, for as long as a step needs that.
  std::ptrdiff_t ordered_steps_left_;
  NamePool names_;
  std::vector<std::string> tables_{"input"};
  std::string text_;
};

std::string postgres_table(const Recipes& recipes, const Recipe& recipe) {
  const std::string path = recipes.input_path(recipe);
  if (std::ranges::any_of(path, is_control)) {
    throw InputError("psql can't name the file " + printable(path) + ". Choose a folder without control characters.");
  }
  PostgresScript script(recipe, path);
  for (const RecipeStage& stage : recipe.stages) {
    visit_action(stage, [&](const auto& action) { script.add(action, stage); });
  }
  std::string comments = comment_lines("--", recipe.table);
  for (const std::string& note : recipe.notes) comments += comment_lines("--", note);
  return comments + script.finish();
}

std::string postgres_keys(const Plan& plan, const Recipes& recipes) {
  std::string unique_keys;
  std::string foreign_keys;
  std::set<std::string> with_primary_key;
  std::set<std::string> declared;
  for (const Join& join : plan.joins) {
    if (join.cardinality == Cardinality::many_to_many) continue;
    const Recipe& from = recipes.at(join.from.table);
    const Recipe& to = recipes.at(join.to.table);
    const std::string key = "(" + join_texts(sql_columns(to, join.to.columns), ", ") + ")";
    if (declared.insert(sql_name(to.name) + key).second) {
      const std::string primary = with_primary_key.insert(to.name).second ? sql_text("PRIMARY KEY " + key) + ", " : "";
      unique_keys += "CALL add_key(" + sql_text(to.name) + ", " + primary + sql_text("UNIQUE " + key) + ");\n";
    }
    if (!join.overlooks.empty() || join.evidence.matched < join.evidence.rows) {
      const std::string cause =
          join.overlooks.empty() ? describe(join.evidence) : "it overlooks " + describe(join.overlooks);
      foreign_keys += comment_lines("--", "No foreign key for " + describe(join.from, join.to) + ": " + cause + ".");
      continue;
    }
    const std::string columns = join_texts(sql_columns(from, join.from.columns), ", ");
    const std::string constraint =
        join_texts({"FOREIGN KEY (" + columns + ")", "REFERENCES", sql_name(to.name), key}, " ");
    foreign_keys += "CALL add_key(" + sql_text(from.name) + ", " + sql_text(constraint) + ");\n";
  }
  return unique_keys.empty() ? "" : unique_keys + foreign_keys + "\n";
}

}  // namespace

Export export_postgres(const Plan& plan, const ExportOptions& options) {
  constexpr std::size_t kMostColumns = 1600;
  const Engine engine{.name = "PostgreSQL",
                      .reads_gzip = false,
                      .needs_result_columns = true,
                      .lists_parts = false,
                      .keeps_row_order = false,
                      .most_columns = kMostColumns,
                      .fit_table_name = fit_postgres_name,
                      .fit_column_name = fit_postgres_name};
  const Recipes recipes = make_recipes(plan, engine, options);
  std::vector<std::string> old_views{"joins.matches"};
  std::vector<std::string> old_tables;
  std::string tables;
  std::string views = "-- The same tables, with numbers, dates and booleans as such.\n";
  for (const Recipe& recipe : recipes.tables) {
    const std::string name = sql_name(recipe.name);
    old_views.push_back("typed." + name);
    old_tables.push_back(name);
    tables += postgres_table(recipes, recipe);
    views += "CREATE VIEW typed." + name + " AS\n" + sql_typed_query(recipe, SqlDialect::postgres, name) + ";\n\n";
  }
  if (!plan.joins.empty()) {
    views += "-- How the tables join, and how many rows find a key.\nCREATE VIEW joins.matches AS\n" +
             sql_join_counts(plan, recipes) + ";\n\n";
  }
  std::string body = "-- What an earlier run made.\n" + bracketed("DROP VIEW IF EXISTS ", old_views, ";\n");
  if (!old_tables.empty()) body += bracketed("DROP TABLE IF EXISTS ", old_tables, ";\n");
  body += "\n" + tables + postgres_keys(plan, recipes) + views;
  const std::string script = recipes.opening("--", "Run it with: psql -d DATABASE -f FILE") + "\n" +
                             std::string(embedded_file("src/export/sql/postgres_settings.sql")) + "\n" +
                             postgres_routines(body) + body + "COMMIT;\n";
  Export result = recipes.to_export();
  result.files.push_back({"", script});
  return result;
}

}  // namespace autoprep
