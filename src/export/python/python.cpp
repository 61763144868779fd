// The pandas and spark targets: one function for each table, after those of the .py files here that it needs.

#include <algorithm>
#include <set>

#include "base/files.hpp"
#include "base/text.hpp"
#include "export/code.hpp"
#include "export/recipe.hpp"
#include "export/respelling.hpp"
#include "export/targets.hpp"
#include "words/missing.hpp"

namespace autoprep {
namespace {

struct PythonFlavour {
  std::string engine;
  std::string usage;
  std::string_view library;
  bool keeps_row_order;
};

std::vector<CodeHelper> python_definitions(const CodeLibrary& cells, const CodeLibrary& tables) {
  std::vector<CodeHelper> helpers{
      {"MISSING_SPELLINGS", bracketed("MISSING_SPELLINGS = {", texts_of(missing_spellings(), escaped_string), "}")}};
  for (const CodeLibrary* library : {&cells, &tables}) {
    for (const std::string_view text : library->definitions) {
      const bool has_keyword = text.starts_with("def ") || text.starts_with("class ");
      helpers.push_back({text_between(text, has_keyword ? " " : "", "( "), std::string(text)});
    }
  }
  return helpers;
}

// After its docstring, a library imports from the standard library, and then from its engine.
enum ImportGroup : std::uint8_t { kStandardImports, kEngineImports };

std::string_view imports_of(const CodeLibrary& library, ImportGroup group) {
  const std::string_view after_docstring = split_at(library.heading, "\"\"\"\n\n").at(1);
  return split_at(after_docstring, "\n\n").at(group);
}

// Those that `code` uses: "import" lines, then "from" lines, each in alphabetical order.
std::string standard_imports(std::initializer_list<const CodeLibrary*> libraries, std::string_view code) {
  std::set<std::pair<bool, std::string_view>> lines;
  for (const CodeLibrary* library : libraries) {
    for (const std::string_view line : split_at(imports_of(*library, kStandardImports), "\n")) {
      lines.emplace(line.starts_with("from "), line);
    }
  }
  std::vector<CodeHelper> helpers;
  helpers.reserve(lines.size());
  for (const auto& [is_from, line] : lines) {
    helpers.push_back({std::string(line.substr(line.rfind(' ') + 1)), std::string(line) + "\n"});
  }
  return join_texts(used_helpers(helpers, code), "");
}

std::string python_list(const std::vector<std::string>& texts) {
  return bracketed("[", texts_of(texts, escaped_string), "]");
}

std::string python_expression(const Expression& expression) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::column) return "cell(table, " + escaped_string(expression.text) + ")";
  if (expression.kind == Kind::text) return "constant(table, " + escaped_string(expression.text) + ")";
  std::vector<std::string> arguments = texts_of(inputs_that_count(expression), python_expression);
  if (arguments.empty()) return python_expression(Expression::constant(""));
  if (expression.kind == Kind::concatenate) return bracketed("concatenate(", arguments, ")");
  if (expression.kind == Kind::split) arguments.push_back(escaped_string(expression.text));
  arguments.push_back(std::to_string(expression.position));
  if (expression.length) arguments.push_back(std::to_string(*expression.length));
  return bracketed(expression.kind == Kind::split ? "piece(" : "substring(", arguments, ")");
}

std::string python_line(const std::string& function, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "table");
  return bracketed("table = " + function + "(", arguments, ")\n");
}

std::string python_respell_line(const std::string& column, const std::string& function,
                                const std::vector<std::string>& texts) {
  std::vector<std::string> arguments{escaped_string(column), function};
  for (const std::string& text : texts) arguments.push_back(escaped_string(text));
  return python_line("respell", arguments);
}

std::string python_lines(const RespellStage& respell) {
  std::string lines;
  for (const ColumnSpec& column : respell.columns) {
    const Respelling how = respelling_of(column.format).value_or(Respelling{});
    if (!how.missing.empty()) lines += python_respell_line(column.name, "unless_missing", how.missing);
    if (!how.function.empty()) lines += python_respell_line(column.name, how.function, how.arguments);
  }
  return lines;
}

std::string python_lines(const DropMissingStage& drop) {
  return python_line("drop_missing", {escaped_string(drop.column)});
}

std::string python_lines(const DropColumnsStage& drop) {
  return python_line("drop_columns", {python_list(drop.columns)});
}

std::string python_lines(const KeepColumnsStage& keep) {
  return python_line("keep_columns", {python_list(keep.columns)});
}

std::string python_lines(const FillDown& fill) { return python_line("fill_down", {python_list(fill.columns)}); }

std::string python_lines(const Subtitles& step) {
  return python_line("subtitles", {python_list(step.holders()), "levels=" + python_list(step.levels()),
                                   "drop=" + python_list(step.drop)});
}

std::string python_lines(const UnpivotGroups& groups) {
  const std::string rows = indented(join_texts(texts_of(group_table(groups), python_list), ",\n"), "    ");
  return python_line("unpivot_groups", {"names=" + python_list(groups.name_columns),
                                        "values=" + python_list(groups.value_columns), "groups=[\n" + rows + ",\n]"});
}

std::string python_lines(const SplitRows& split) {
  return python_line(
      "split_rows",
      texts_of(Names{split.columns.front(), split.name_column, split.delimiter, split.strip}, escaped_string));
}

std::string python_lines(const Unpivot& unpivot) {
  const std::string moved =
      unpivot.all_but ? "all_but(table, " + python_list(*unpivot.all_but) + ")" : python_list(unpivot.columns);
  return python_line("unpivot", {moved, "name=" + escaped_string(unpivot.name_column),
                                 "value=" + escaped_string(unpivot.value_column)});
}

std::string python_lines(const Pivot& pivot) {
  return python_line("pivot",
                     {"name=" + escaped_string(pivot.name_column), "value=" + escaped_string(pivot.value_column)});
}

std::string python_lines(const Transpose& /*transpose*/) { return python_line("transpose", {}); }

std::string python_lines(const Derive& derive) {
  return python_line("derive", {escaped_string(derive.column), python_expression(derive.expression)});
}

std::string python_table(const Recipe& recipe, const std::string& function) {
  const RecipeInput& input = recipe.input;
  std::string body;
  for (const std::string& note : recipe.notes) body += comment_lines("#", note);
  std::vector<std::string> arguments{(input.staged ? "STAGING + " : "ROOT + ") + escaped_string("/" + input.path)};
  if (input.has_parts) {
    arguments = {"ROOT", escaped_string(input.path), "label=" + escaped_string(input.label_column),
                 input.numbered ? "numbered=True" : "numbered=False"};
  }
  if (input.delimiter != ',') arguments.push_back("delimiter=" + escaped_string(std::string(1, input.delimiter)));
  if (input.staged) arguments.emplace_back("keep_blank_rows=True");
  body += bracketed(input.has_parts ? "table = read_parts(" : "table = read(", arguments, ")\n");
  for (const RecipeStage& stage : recipe.stages) {
    body += visit_action(stage, [](const auto& action) { return python_lines(action); });
  }
  return "def " + function + "() -> DataFrame:\n" + indented(body + "return table\n\n\n", "    ");
}

std::string python_plan(const Plan& plan, const Recipes& recipes) {
  std::string functions;
  std::string tables;
  std::vector<std::string> files;
  NamePool names;
  for (const Recipe& recipe : recipes.tables) {
    const std::string function = names.claim("build_" + fold_case(ascii_identifier(recipe.table, "table")));
    functions += python_table(recipe, function);
    tables += "    " + escaped_string(recipe.table) + ": " + function + ",\n";
    const std::string stem = safe_file_name(recipe.table);
    if (stem != recipe.table) files.push_back(escaped_string(recipe.table) + ": " + escaped_string(stem));
  }
  std::string joins;
  for (const Join& join : plan.joins) {
    std::vector<std::string> fields{escaped_string(join.from.table), python_list(join.from.columns),
                                    escaped_string(join.to.table), python_list(join.to.columns)};
    if (is_lenient(join)) fields.emplace_back("lenient=True");
    joins += indented(bracketed("Join(", fields, "),\n"), "    ");
  }
  return functions + "TABLES = {\n" + tables + "}\n\nJOINS: list[Join] = [\n" + joins +
         "]\n\n# Where a table's name can't be that of a file.\n" +
         bracketed("FILES: dict[str, str] = {", files, "}\n\n\n");
}

Export export_python(const Plan& plan, const ExportOptions& options, const PythonFlavour& flavour) {
  const CodeLibrary cells("src/export/python/cells.py");
  const CodeLibrary tables(flavour.library);
  const CodeLibrary end("src/export/python/script_end.py");
  const Recipes recipes = make_recipes(
      plan, {.name = flavour.engine, .names_columns_from_data = true, .keeps_row_order = flavour.keeps_row_order},
      options);
  std::string code =
      python_plan(plan, recipes) + join_texts({end.definitions.begin(), end.definitions.end()}, "\n\n\n") + "\n";
  code = join_texts(used_helpers(python_definitions(cells, tables), code), "\n\n\n") + "\n\n\n" + code;
  std::string folders = "ROOT = " + escaped_string(recipes.root) + "\n";
  if (!recipes.commands.empty()) folders += "STAGING = " + escaped_string(recipes.staging) + "\n";
  return {{{"", recipes.opening("#", flavour.usage) + "\n" + standard_imports({&cells, &tables, &end}, code) + "\n" +
                    std::string(imports_of(tables, kEngineImports)) + "\n\n" + folders + "\n\n" + code}},
          recipes.warnings};
}

}  // namespace

Export export_pandas(const Plan& plan, const ExportOptions& options) {
  return export_python(
      plan, options,
      {"pandas", "Import it and call the functions in TABLES, or write CSV files with: python FILE FOLDER",
       "src/export/python/pandas_tables.py", true});
}

Export export_spark(const Plan& plan, const ExportOptions& options) {
  return export_python(
      plan, options,
      {"Spark", "Write Parquet tables with: spark-submit FILE FOLDER", "src/export/python/spark_tables.py", false});
}

}  // namespace autoprep
