#include "export/sql/duckdb_query.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "export/code.hpp"
#include "export/sql/sql.hpp"

namespace autoprep {
namespace {

// Builds a chain of common table expressions, each on the one before.
class DuckdbChain {
 public:
  DuckdbChain(const Recipe& recipe, const std::string& reader) : recipe_(recipe) {
    add("source", "SELECT unless_blank(COLUMNS(*))\nFROM " + reader);
    if (!recipe.input.staged) add("filled", "SELECT * FROM source WHERE coalesce(*COLUMNS(*)) <> ''");
  }

  std::string query() const {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i + 1 < links_.size(); ++i) {
      parts.push_back(links_[i].name + " AS (\n" + indented(links_[i].text, "    ") + "\n)");
    }
    return (parts.empty() ? "" : "WITH " + join_texts(parts, ",\n") + "\n") + links_.back().text;
  }

  void add(const RespellStage& respell, const RecipeStage& /*stage*/) {
    const auto items = texts_of(respell.columns, [&](const ColumnSpec& column) {
      return sql_respelled(recipe_, column) + " AS " + sql_column(recipe_, column.name);
    });
    add("respelled", bracketed("SELECT * REPLACE (", items, ")") + "\nFROM " + last());
  }

  void add(const DropMissingStage& drop, const RecipeStage& /*stage*/) {
    add("valued", "SELECT * FROM " + last() + " WHERE " + sql_column(recipe_, drop.column) + " IS NOT NULL");
  }

  void add(const Derive& derive, const RecipeStage& /*stage*/) { add("derived", sql_derived(recipe_, derive, last())); }

  void add(const Unpivot& unpivot, const RecipeStage& stage) {
    const std::vector<std::string> moved = moved_columns(stage);
    const std::string name = sql_column(recipe_, unpivot.name_column);
    const std::string columns = !unpivot.all_but           ? bracketed("", sql_columns(recipe_, moved), "")
                                : unpivot.all_but->empty() ? "COLUMNS(*)"
                                                           : all_but(sql_columns(recipe_, *unpivot.all_but));
    add("unpivoted", "UNPIVOT " + last() + "\nON" + (columns.starts_with('\n') ? columns : " " + columns + "\n") +
                         "INTO NAME " + name + " VALUE " + sql_column(recipe_, unpivot.value_column));
    if (const std::string planned = sql_planned_name(recipe_, moved, name); planned != name) {
      add("named", bracketed("SELECT * REPLACE (", {planned + " AS " + name}, ")") + "\nFROM " + last());
    }
  }

  void add(const Pivot& pivot, const RecipeStage& stage) {
    const PivotCells cells = sql_pivot_cells(recipe_, stage, pivot, last());
    add("cells", cells.query);
    const auto labels = texts_of(spread_columns(stage), [&](const std::string& name) {
      return sql_text(name) + (recipe_.column(name) == name ? "" : " AS " + sql_column(recipe_, name));
    });
    add("pivoted", "SELECT * EXCLUDE (" + cells.order + ")\nFROM (PIVOT " + last() + " ON " + cells.label +
                       bracketed(" IN (", labels, ")") + " USING max(" + cells.value + "))\nORDER BY " + cells.order);
  }

  void add(const Transpose& /*transpose*/, const RecipeStage& stage) {
    const std::string& first = recipe_.column(stage.before.front());
    const Pivot pivot = transposing_pivot(first);
    const std::string header = NamePool({first}).claim("header");
    add("turned",
        sql_select({sql_name(first) + " AS " + pivot.name_column,
                    sql_planned_name(recipe_, stage.before, header) + " AS " + sql_name(first), pivot.value_column}) +
            "FROM " + last() + " UNPIVOT INCLUDE NULLS (" + pivot.value_column + " FOR " + header + " IN (" +
            all_but({sql_name(first)}) + "))");
    add(pivot, stage);
  }

 private:
  static std::string all_but(const std::vector<std::string>& columns) {
    return bracketed("COLUMNS(* EXCLUDE (", columns, "))");
  }

  const std::string& last() const { return links_.back().name; }
  void add(const std::string& name, std::string query) { links_.push_back({names_.claim(name), std::move(query)}); }

  const Recipe& recipe_;
  NamePool names_;
  std::vector<CodeHelper> links_;
};

std::string without_wildcards(std::string_view path) {
  std::string result;
  for (const char c : path) result += c == '*' || c == '?' || c == '[' ? std::string{'[', c, ']'} : std::string{c};
  return result;
}

}  // namespace

Engine duckdb_engine() {
  return {.name = "DuckDB", .fit_table_name = without_controls, .fit_column_name = without_controls};
}

std::string duckdb_reader(const Recipes& recipes, const Recipe& recipe, std::string_view also_hidden) {
  const auto text = [&](std::string_view each) { return sql_text(each, also_hidden); };
  const RecipeInput& input = recipe.input;
  std::vector<std::string> arguments{
      text(without_wildcards(recipes.input_path(recipe))),
      "delim = " + (input.delimiter == '\t' ? R"('\t')" : text(std::string(1, input.delimiter))) +
          R"(, quote = '"', escape = '"', comment = '', skip = 0)",
      "header = true, all_varchar = true, hive_partitioning = false"};
  // DuckDB tidies a header in its own way, so such columns are named by position.
  std::vector<std::string> names;
  std::size_t needed = input.untidy_columns;
  for (const std::string& name : input.columns) {
    names.push_back(text(recipe.column(name)));
    if (recipe.column(name) != name) needed = std::max(needed, names.size());
  }
  names.resize(std::min(needed, names.size()));
  if (!names.empty()) arguments.push_back(bracketed("names = [", names, "]"));
  return "read_csv(\n" + indented(join_texts(arguments, ",\n"), "    ") + "\n)";
}

std::string duckdb_query(const Recipe& recipe, const std::string& reader) {
  DuckdbChain chain(recipe, reader);
  for (const RecipeStage& stage : recipe.stages) {
    visit_action(stage, [&](const auto& action) { chain.add(action, stage); });
  }
  return chain.query();
}

}  // namespace autoprep
