#include "export/sql/duckdb_query.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "export/code.hpp"
#include "export/sql/sql.hpp"

namespace autoprep {
namespace {

// DuckDB stops at 2 MB unless told, and needs a buffer of this size for each thread.
constexpr std::size_t kLongestLine = limits::kRowBytes;

constexpr const char* kHasNewColumn = " has a new column. Predict and export again.";

// The column in which the reader of several files gives each row's.
std::string file_column(const Recipe& recipe) { return recipe.spare_column("source_file"); }

// Finds a part's label at the end of its path.
std::string label_expression(const RecipeInput& input) {
  std::string pattern = "(?:^|/)";
  for (const char c : input.path) {
    const bool is_sign =
        is_ascii(c) && !is_letter(c) && !is_digit(c) && std::string_view("/_ -").find(c) == std::string_view::npos;
    pattern += c != '*'         ? (is_sign ? std::string{'\\', c} : std::string{c})
               : input.numbered ? "([0-9](?:[-_. 0-9]*[0-9])?)"
                                : "([^/.][^/]*)";
  }
  return pattern + "$";
}

// Builds a chain of common table expressions, each on the one before.
class DuckdbChain {
 public:
  DuckdbChain(const Recipe& recipe, const std::string& reader) : recipe_(recipe) {
    add("source", "SELECT unless_blank(COLUMNS(*))\nFROM " + reader + part_guard());
    if (recipe.input.has_parts) {
      add_labels(recipe.input);
    } else if (!recipe.input.staged) {
      add("filled", "SELECT * FROM source WHERE coalesce(*COLUMNS(*)) <> ''");
    }
  }

  std::string query() const {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i + 1 < links_.size(); ++i) {
      parts.push_back(links_[i].name + " AS (\n" + indented(links_[i].text, "    ") + "\n)");
    }
    return (parts.empty() ? "" : "WITH " + join_texts(parts, ",\n") + "\n") + links_.back().text;
  }

  void add(const HeaderGuardStage& guard, const RecipeStage& /*stage*/) {
    std::string tests = sql_header_guard(recipe_, guard) + " IS NULL";
    if (guard.most_columns && !recipe_.input.has_parts) {
      tests += "\n  AND CASE WHEN len(list_value(*COLUMNS(*))) > " + std::to_string(*guard.most_columns) +
               "\n           THEN error(" + sql_text("table " + in_quotes(recipe_.table) + kHasNewColumn) +
               ") ELSE true END";
    }
    add("guarded", "SELECT * FROM " + last() + "\nWHERE " + tests);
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

  void add(const DropColumnsStage& drop, const RecipeStage& /*stage*/) {
    add("narrowed", sql_select({without(sql_columns(recipe_, drop.columns))}) + "FROM " + last());
  }

  void add(const KeepColumnsStage& keep, const RecipeStage& /*stage*/) {
    add("chosen", sql_select(sql_columns(recipe_, keep.columns)) + "FROM " + last());
  }

  void add(const FillDown& fill, const RecipeStage& /*stage*/) {
    const std::string order = add_numbers();
    add("filled_down", filled_down(fill.columns, {order}, order) + "ORDER BY " + order);
  }

  void add(const Subtitles& subtitles, const RecipeStage& /*stage*/) {
    const std::string order = add_numbers();
    const std::string heading = recipe_.spare_column("heading");
    std::vector<std::string> apart = sql_columns(recipe_, subtitles.holders());
    apart.push_back(order);
    const std::string text = sql_heading(recipe_, subtitles, "coalesce(*" + all_but(apart) + ", '') = ''");
    add("headed",
        sql_select({without(sql_columns(recipe_, subtitles.drop)), text + " AS " + heading}) + "FROM " + last());
    std::vector<std::string> items = sql_heading_levels(recipe_, subtitles, heading, order);
    items.insert(items.begin(), "*");
    add("levelled", sql_select(items) + "FROM " + last());
    add("records", filled_down(subtitles.levels(), {order, heading}, order) + "QUALIFY " + heading +
                       " IS NULL\nORDER BY " + order);
  }

  void add(const UnpivotGroups& groups, const RecipeStage& /*stage*/) {
    std::vector<std::string> items = sql_group_items(recipe_, groups);
    items.insert(items.begin(), without(sql_columns(recipe_, groups.columns)));
    add("grouped", sql_select(items) + "FROM " + last());
    add("valued", "SELECT * FROM " + last() + " WHERE " + sql_any_filled(recipe_, groups.value_columns));
  }

  void add(const SplitRows& split, const RecipeStage& /*stage*/) {
    add("itemised",
        sql_select({without(sql_columns(recipe_, split.columns)), sql_list_item(recipe_, split)}) + "FROM " + last());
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
    if (unpivot.all_but) add("labels_checked", "SELECT * FROM " + last() + label_guard(name, moved));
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
            all_but({sql_name(first)}) + "))" + label_guard(header, stage.before));
    add(pivot, stage);
  }

 private:
  static std::string all_but(const std::vector<std::string>& columns) {
    return bracketed("COLUMNS(* EXCLUDE (", columns, "))");
  }

  static std::string without(const std::vector<std::string>& columns) {
    return columns.empty() ? "*" : bracketed("* EXCLUDE (", columns, ")");
  }

  // DuckDB names a blank or repeated header in its own way, and keeps its spaces.
  std::string label_guard(const std::string& label, Names planned) const {
    constexpr std::string_view kUntidy = R"(_1$|^column[0-9]+$|^[\s\pZ]|[\s\pZ]$|  |[\t\r\n\xA0])";
    planned = texts_of(planned, [&](const std::string& name) { return recipe_.column(name); });
    std::erase_if(planned,
                  [](const std::string& name) { return !name.ends_with("_1") && !name.starts_with("column"); });
    return "\nWHERE CASE WHEN regexp_matches(" + label + ", " + sql_text(kUntidy) + ")" +
           (planned.empty() ? "" : " AND " + label + bracketed(" NOT IN (", sql_texts(planned), ")")) +
           "\n           THEN error('a new header is blank, repeated or oddly spaced: ' || " + label + ") END IS NULL";
  }

  // The reader has the columns of all files, also of those that are no parts, and NULL only where a file lacks one.
  std::string part_guard() const {
    const Names& needed = recipe_.input.in_each_part;
    if (needed.empty()) return "";
    const std::string file = file_column(recipe_);
    const auto count_of = [&](const Names& names) {
      return bracketed("list_count([", sql_columns(recipe_, names), "])");
    };
    const auto stop_when = [&](const std::string& test, const std::string& fault) {
      return "\n    WHEN " + test + "\n    THEN error(" + file + " || " + sql_text(fault) + ")";
    };
    std::string cases = "WHEN " + part_label() + " = '' THEN false" +
                        stop_when(count_of(needed) + " < " + std::to_string(needed.size()), " lacks a planned column");
    if (std::get<HeaderGuardStage>(recipe_.stages.front().action).most_columns) {
      const Names planned = names_without(recipe_.input.columns, {recipe_.input.label_column});
      cases += stop_when("list_count(list_value(*COLUMNS(*))) > 1 + " + count_of(planned), kHasNewColumn);
    }
    return "\nWHERE CASE\n    " + cases + "\n    ELSE true\nEND";
  }

  // Empty for a file that is no part.
  std::string part_label() const {
    return "regexp_extract(replace(" + file_column(recipe_) + ", chr(92), '/'), " +
           sql_text(label_expression(recipe_.input)) + ", 1)";
  }

  void add_labels(const RecipeInput& input) {
    const std::string file = file_column(recipe_);
    const std::string found = part_label();
    std::vector<std::string> items{without({file})};
    if (!input.label_column.empty()) {
      items.push_back((input.numbered ? "translate(" + found + ", '_. ', '---')" : found) + " AS " +
                      sql_column(recipe_, input.label_column));
    }
    // DuckDB lists the files in no set order.
    add("labelled", sql_select(items) + "FROM source\nWHERE coalesce(*" + all_but({file}) + ") <> ''\n  AND " + found +
                        " <> ''\nORDER BY " + file + ", row_number() OVER ()");
  }

  // Returns the column of the rows' numbers.
  std::string add_numbers() {
    std::string order = recipe_.spare_column("row_index");
    add("numbered", "SELECT *, row_number() OVER () AS " + order + " FROM " + last());
    return order;
  }

  std::string filled_down(const Names& columns, const std::vector<std::string>& helpers,
                          const std::string& order) const {
    const auto items = texts_of(sql_columns(recipe_, columns), [&](const std::string& name) {
      return "last_value(" + name + " IGNORE NULLS) OVER (ORDER BY " + order + ") AS " + name;
    });
    return "SELECT " + without(helpers) + bracketed(" REPLACE (", items, ")") + "\nFROM " + last() + "\n";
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
  // Other encodings need an extension.
  const auto reads = [](const Source& source) {
    return source.dialect.encoding == "UTF-8" ||
           (source.dialect.encoding == "UTF-16LE" && source.layout.skip_rows == 0);
  };
  return {.name = "DuckDB",
          .reads_plain_body = reads,
          .fit_table_name = without_controls,
          .fit_column_name = without_controls};
}

std::string duckdb_reader(const Recipes& recipes, const Recipe& recipe, std::string_view also_hidden) {
  const auto text = [&](std::string_view each) { return sql_text(each, also_hidden); };
  const RecipeInput& input = recipe.input;
  std::string path = without_wildcards(recipes.input_path(recipe));
  if (input.has_parts) path.replace(path.rfind("[*]"), 3, "*");
  std::vector<std::string> arguments{
      text(path),
      "delim = " + (input.delimiter == '\t' ? R"('\t')" : text(std::string(1, input.delimiter))) +
          R"(, quote = '"', escape = '"', comment = '', skip = )" + std::to_string(input.skip_rows),
      "header = true, all_varchar = true, hive_partitioning = false",
      "max_line_size = " + std::to_string(kLongestLine)};
  if (!input.encoding.empty()) arguments.emplace_back("encoding = 'utf-16'");
  if (input.has_parts)
    arguments.push_back("nullstr = '(never null)', union_by_name = true, filename = " + text(file_column(recipe)));
  // DuckDB tidies a header in its own way, so such columns are named by position.
  std::vector<std::string> names;
  std::size_t needed = input.untidy_columns;
  for (const std::string& name : input.columns) {
    names.push_back(text(recipe.column(name)));
    if (recipe.column(name) != name) needed = std::max(needed, names.size());
  }
  names.resize(std::min(needed, names.size()));
  if (!names.empty() && !input.has_parts) arguments.push_back(bracketed("names = [", names, "]"));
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
