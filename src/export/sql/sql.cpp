#include "export/sql/sql.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "export/code.hpp"
#include "export/respelling.hpp"
#include "plan/describe.hpp"

namespace autoprep {
namespace {

std::string sql_substring(const Expression& cut, const std::string& input) {
  if (cut.length && *cut.length <= 0) return "CAST(NULL AS text)";
  // Far past any cell, and safe to negate or add to.
  const int position = std::clamp(cut.position, -(INT32_MAX / 2), INT32_MAX / 2);
  std::string text = input;
  if (position < 0) text = "right(" + input + ", " + std::to_string(-position) + ")";
  if (position > 0) text = "substr(" + input + ", " + std::to_string(position + 1) + ")";
  if (cut.length) text = "left(" + text + ", " + std::to_string(*cut.length) + ")";
  return position > 0 ? "nullif(" + text + ", '')" : text;
}

std::string sql_expression(const Recipe& recipe, const Expression& expression) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::column) return "trimmed(" + sql_column(recipe, expression.text) + ")";
  if (expression.kind == Kind::text) return expression.text.empty() ? "CAST(NULL AS text)" : sql_text(expression.text);
  const auto inputs =
      texts_of(inputs_that_count(expression), [&](const Expression& input) { return sql_expression(recipe, input); });
  if (inputs.empty()) return "CAST(NULL AS text)";
  if (expression.kind == Kind::concatenate) return join_texts(inputs, " || ");
  if (expression.kind == Kind::substring) return sql_substring(expression, inputs.front());
  const int piece = expression.position < 0 ? expression.position : std::min(expression.position, INT32_MAX - 1) + 1;
  return "nullif(split_part(" + inputs.front() + ", " + sql_text(expression.text) + ", " + std::to_string(piece) +
         "), '')";
}

std::string_view sql_type(ValueType type, SqlDialect dialect) {
  if (type == ValueType::integer) return "bigint";
  if (type == ValueType::number) return dialect == SqlDialect::duckdb ? "double" : "numeric";
  return type == ValueType::datetime ? "timestamp" : type_name(type);
}

std::string sql_join_count(const Join& join, const Recipes& recipes) {
  const Recipe& from = recipes.at(join.from.table);
  const Recipe& to = recipes.at(join.to.table);
  std::vector<std::string> conditions = sql_key(from, join, join.from, "referring.");
  const std::vector<std::string> keys = sql_key(to, join, join.to, "keys.");
  for (std::size_t i = 0; i < conditions.size(); ++i) conditions[i] += " = " + keys.at(i);
  return "SELECT " + sql_text(describe(join.from, join.to)) + " AS name, count(*) AS matched_rows\nFROM " +
         sql_name(from.name) + " AS referring\nWHERE EXISTS (\n    SELECT 1 FROM " + sql_name(to.name) +
         " AS keys\n    WHERE " + join_texts(conditions, "\n      AND ") + "\n)";
}

}  // namespace

std::string sql_name(std::string_view name) { return enclosed(name, '"'); }

std::string sql_text(std::string_view text, std::string_view also_hidden) {
  const auto is_hidden = [&](char c) { return is_control(c) || also_hidden.find(c) != std::string_view::npos; };
  std::vector<std::string> parts;
  do {
    const auto shown = static_cast<std::size_t>(std::ranges::find_if(text, is_hidden) - text.begin());
    const bool as_code = shown == 0 && !text.empty();
    parts.push_back(as_code ? "chr(" + std::to_string(text.front()) + ")" : enclosed(text.substr(0, shown), '\''));
    text.remove_prefix(as_code ? 1 : shown);
  } while (!text.empty());
  return parts.size() == 1 ? parts.front() : "(" + join_texts(parts, " || ") + ")";
}

std::vector<std::string> sql_texts(const std::vector<std::string>& texts) {
  return texts_of(texts, [](const std::string& text) { return sql_text(text); });
}

std::string sql_select(const std::vector<std::string>& items) {
  const std::string list = bracketed("", items, "");
  return list.starts_with('\n') ? "SELECT" + list : "SELECT " + list + "\n";
}

std::string sql_column(const Recipe& recipe, const std::string& planned) { return sql_name(recipe.column(planned)); }

std::vector<std::string> sql_columns(const Recipe& recipe, const std::vector<std::string>& planned) {
  return texts_of(planned, [&](const std::string& name) { return sql_column(recipe, name); });
}

std::string sql_header_guard(const Recipe& recipe, const HeaderGuardStage& guard) {
  const std::string message = "table " + in_quotes(recipe.table) + ": a row repeats the header";
  return "CASE WHEN " + bracketed("ARRAY[", sql_columns(recipe, guard.columns), "]") + " = " +
         bracketed("ARRAY[", sql_texts(guard.columns), "]") + "\n     THEN " +
         (guard.may_repeat ? "NULL" : "error(" + sql_text(message) + ")") + "\nEND";
}

std::string sql_respelled(const Recipe& recipe, const ColumnSpec& column) {
  const Respelling respelling = respelling_of(column.format).value_or(Respelling{});
  std::string cell = sql_column(recipe, column.name);
  if (!respelling.missing.empty()) {
    cell = "unless_missing(" + cell + ", ARRAY[" + join_texts(sql_texts(respelling.missing), ", ") + "])";
  }
  if (respelling.function.empty()) return cell;
  for (const std::string& argument : respelling.arguments) cell += ", " + sql_text(argument);
  return respelling.function + "(" + cell + ")";
}

std::string sql_planned_name(const Recipe& recipe, const std::vector<std::string>& columns,
                             const std::string& expression) {
  std::string cases;
  for (const std::string& name : columns) {
    if (recipe.column(name) != name)
      cases += "    WHEN " + sql_text(recipe.column(name)) + " THEN " + sql_text(name) + "\n";
  }
  return cases.empty() ? expression : "CASE " + expression + "\n" + cases + "    ELSE " + expression + "\nEND";
}

std::string sql_derived(const Recipe& recipe, const Derive& derive, const std::string& from) {
  return sql_select({"*", sql_expression(recipe, derive.expression) + " AS " + sql_column(recipe, derive.column)}) +
         "FROM " + from;
}

std::vector<std::string> sql_group_items(const Recipe& recipe, const UnpivotGroups& groups) {
  const NameRows rows = group_table(groups);
  std::vector<std::string> items;
  for (const std::string& name : columns_in_role(groups, Field::makes)) {
    const std::size_t at = items.size();
    const auto cells = texts_of(rows, [&](const Names& row) {
      return at < groups.name_columns.size() ? sql_text(row[at])
             : row[at].empty()               ? "NULL"
                                             : sql_column(recipe, row[at]);
    });
    items.push_back(bracketed("unnest(ARRAY[", cells, "]) AS ") + sql_column(recipe, name));
  }
  return items;
}

std::string sql_list_item(const Recipe& recipe, const SplitRows& split) {
  const std::vector<std::string> arguments{sql_column(recipe, split.columns.front()), sql_text(split.delimiter),
                                           sql_text(split.strip)};
  return "unnest(list_items(" + join_texts(arguments, ", ") + ")) AS " + sql_column(recipe, split.name_column);
}

// DuckDB refuses IS NOT NULL in an expression that has *COLUMNS.
std::string sql_any_filled(const Recipe& recipe, const std::vector<std::string>& planned) {
  return bracketed("coalesce(", sql_columns(recipe, planned), ") <> ''");
}

std::string sql_heading(const Recipe& recipe, const Subtitles& subtitles, const std::string& alone) {
  std::string text = "CASE WHEN " + alone + "\n     THEN trimmed(coalesce(" +
                     join_texts(sql_columns(recipe, subtitles.holders()), ", ") + "))\n";
  if (!subtitles.drop.empty()) {
    const std::string message = "table " + in_quotes(recipe.table) + ": a subtitle stands in a row with other values";
    text += "     WHEN " + sql_any_filled(recipe, subtitles.drop) + "\n     THEN error(" + sql_text(message) + ")\n";
  }
  return text + "END";
}

std::vector<std::string> sql_heading_levels(const Recipe& recipe, const Subtitles& subtitles,
                                            const std::string& heading, const std::string& order) {
  const Names levels = subtitles.levels();
  std::vector<std::string> items;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    std::vector<std::string> conditions;
    for (std::size_t below = 1; below <= levels.size() - i; ++below) {
      conditions.push_back(join_texts({"lead(", heading, ", ", std::to_string(below), ") OVER (ORDER BY ", order,
                                       below < levels.size() - i ? ") IS NOT NULL" : ") IS NULL"},
                                      ""));
    }
    items.push_back(join_texts(
        {"CASE WHEN", join_texts(conditions, " AND "), "THEN", heading, "END AS", sql_column(recipe, levels[i])}, " "));
  }
  return items;
}

PivotCells sql_pivot_cells(const Recipe& recipe, const RecipeStage& stage, const Pivot& pivot,
                           const std::string& from) {
  const std::vector<std::string> labels = spread_columns(stage);
  const std::vector<std::string> kept(stage.after.begin(), stage.after.end() - std::ssize(labels));
  NamePool pool(texts_of(stage.after, [&](const std::string& name) { return recipe.column(name); }));
  pool.try_claim(pivot.name_column);
  pool.try_claim(pivot.value_column);
  PivotCells cells{"", sql_columns(recipe, kept), sql_column(recipe, pivot.name_column),
                   sql_column(recipe, pivot.value_column), pool.claim("first_row")};
  const std::string row = pool.claim("row_index");
  const std::string table = "table " + in_quotes(recipe.table);
  const std::string tidy_label = "collapsed(" + cells.label + ")";
  const std::string partition = kept.empty() ? "" : "PARTITION BY " + join_texts(cells.kept, ", ");

  std::vector<std::string> items = cells.kept;
  items.push_back("CASE WHEN " + tidy_label + bracketed(" IN (", sql_texts(labels), ")") + " THEN " + tidy_label +
                  "\n     ELSE error(concat(" + sql_text(table + ": the plan has no column for \"") + ", " +
                  tidy_label + ", '\". Predict again.'))\nEND AS " + cells.label);
  items.push_back("CASE WHEN count(" + cells.value + ") <= 1 THEN max(" + cells.value + ")\n     ELSE error(concat(" +
                  sql_text(table + ": two values for one pivot cell of ") + ", " + tidy_label + "))\nEND AS " +
                  cells.value);
  items.push_back("min(min(" + row + ")) OVER (" + partition + ") AS " + cells.order);
  std::vector<std::string> groups = cells.kept;
  groups.push_back(tidy_label);
  cells.query = sql_select(items) + "FROM (SELECT *, row_number() OVER () AS " + row + " FROM " + from +
                ") AS numbered\nGROUP BY " + join_texts(groups, ", ");
  return cells;
}

Pivot transposing_pivot(const std::string& first_column) {
  NamePool pool({first_column});
  return {pool.claim("row_label"), pool.claim("cell_value")};
}

std::vector<std::string> sql_key(const Recipe& recipe, const Join& join, const JoinEnd& end, const std::string& alias) {
  return texts_of(end.columns, [&](const std::string& name) {
    const std::string column = alias + sql_column(recipe, name);
    return is_lenient(join) ? "join_key(" + column + ")" : column;
  });
}

std::string sql_join_counts(const Plan& plan, const Recipes& recipes) {
  return join_texts(texts_of(plan.joins, [&](const Join& join) { return sql_join_count(join, recipes); }),
                    "\nUNION ALL\n");
}

std::string sql_typed_query(const Recipe& recipe, SqlDialect dialect, const std::string& from) {
  std::vector<std::string> items;
  for (const ColumnSpec& column : recipe.result) {
    const std::string name = sql_column(recipe, column.name);
    if (column.format.type != ValueType::text) {
      items.push_back(
          ("CAST(" + name + " AS ").append(sql_type(column.format.type, dialect)).append(") AS ").append(name));
    } else if (dialect == SqlDialect::postgres) {
      items.push_back(name);
    }
  }
  if (dialect == SqlDialect::duckdb) {
    return "SELECT *" + (items.empty() ? "" : bracketed(" REPLACE (", items, ")")) + " FROM " + from;
  }
  return sql_select(items) + "FROM " + from;
}

}  // namespace autoprep
