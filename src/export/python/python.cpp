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
  bool is_pandas;
};

using Libraries = std::vector<const CodeLibrary*>;

std::vector<CodeHelper> python_definitions(const Libraries& libraries) {
  const auto word_set = [](const std::string& name, const Names& words) {
    return CodeHelper{name, bracketed(name + " = {", texts_of(words, escaped_string), "}")};
  };
  std::vector<CodeHelper> helpers{
      word_set("MISSING_SPELLINGS", {missing_spellings().begin(), missing_spellings().end()}),
      word_set("TOTAL_LABELS", total_labels())};
  for (const CodeLibrary* library : libraries) {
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
std::string standard_imports(const Libraries& libraries, std::string_view code) {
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

std::string python_lines(const HeaderGuardStage& guard) {
  return python_line(guard.may_repeat ? "require_columns" : "guard_header", {python_list(guard.columns)}) +
         (guard.most_columns ? python_line("refuse_new_columns", {"planned=" + std::to_string(*guard.most_columns)})
                             : "");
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

// The lines that read one file or sheet into `table`.
std::string python_reading(const RecipeInput& input, const std::string& path, const std::string& sheet) {
  const std::string delimiter = escaped_string(std::string(1, input.delimiter));
  if (!input.layout) {
    Names arguments{path};
    if (input.delimiter != ',') arguments.push_back("delimiter=" + delimiter);
    if (!input.encoding.empty()) arguments.push_back("code_page=" + escaped_string(input.encoding));
    if (input.staged) arguments.emplace_back("keep_blank_rows=True");
    return bracketed("table = read(", arguments, ")\n");
  }
  const CodedLayout& layout = *input.layout;
  const auto line = [](const std::string& function, const Names& arguments) {
    return bracketed("rows = " + function + "(", arguments, ")\n");
  };
  const std::string header_rows = "header_rows=" + std::to_string(layout.header_rows);
  std::string lines = layout.sheet.empty() ? line("text_rows", {path, delimiter, escaped_string(layout.encoding)})
                      : layout.defined_table.empty()
                          ? line("sheet_rows", {path, sheet})
                          : line("defined_table_rows", {path, sheet, escaped_string(layout.defined_table)});
  if (!layout.labels.empty()) lines += line("from_header", {"rows", python_list(layout.labels)});
  if (layout.note_rows > 0)
    lines += line("without_notes",
                  {"rows", escaped_string(layout.first_note), "planned=" + std::to_string(layout.note_rows)});
  if (layout.has_total) lines += line("without_total", {"rows", header_rows});
  return lines + bracketed("table = with_header(",
                           layout.names.empty() ? Names{"rows"}
                                                : Names{"rows", header_rows, "names=" + python_list(layout.names)},
                           ")\n");
}

std::string python_input(const RecipeInput& input) {
  const std::string path = (input.staged ? "STAGING + " : "ROOT + ") + escaped_string("/" + input.path);
  const std::string sheet = input.layout ? escaped_string(input.layout->sheet) : "";
  if (!input.has_parts) return python_reading(input, path, sheet);
  const bool by_sheet = input.has_sheets_as_parts();
  const std::string part = python_reading(input, by_sheet ? path : "part", by_sheet ? "part" : sheet) +
                           bracketed("return require_columns(", {"table", python_list(input.in_each_part)}, ")\n");
  return "def read_part(part: str) -> DataFrame:\n" + indented(part, "    ") + "\n" +
         bracketed(by_sheet ? "table = read_sheets(" : "table = read_parts(",
                   {by_sheet ? path : "ROOT", by_sheet ? sheet : escaped_string(input.path),
                    "label=" + escaped_string(input.label_column), input.numbered ? "numbered=True" : "numbered=False",
                    "read_part=read_part"},
                   ")\n");
}

std::string python_table(const Recipe& recipe, const std::string& function) {
  std::string body;
  for (const std::string& note : recipe.notes) body += comment_lines("#", note);
  body += python_input(recipe.input);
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

// Its reader can't skip lines.
bool spark_reads(const Source& source) {
  const std::string& encoding = source.dialect.encoding;
  return source.layout.skip_rows == 0 && (encoding == "UTF-8" || encoding.starts_with("WINDOWS-125"));
}

Export export_python(const Plan& plan, const ExportOptions& options, const PythonFlavour& flavour) {
  const CodeLibrary cells("src/export/python/cells.py");
  const CodeLibrary tables(flavour.library);
  const CodeLibrary layouts("src/export/python/pandas_layouts.py");
  const CodeLibrary end("src/export/python/script_end.py");
  const Recipes recipes = make_recipes(plan,
                                       {.name = flavour.engine,
                                        .names_columns_from_data = true,
                                        .reads_layouts = flavour.is_pandas,
                                        .reads_plain_body = spark_reads,
                                        .keeps_row_order = flavour.is_pandas},
                                       options);
  std::string code =
      python_plan(plan, recipes) + join_texts({end.definitions.begin(), end.definitions.end()}, "\n\n\n") + "\n";
  Libraries libraries{&cells, &tables};
  if (flavour.is_pandas) libraries.push_back(&layouts);
  code = join_texts(used_helpers(python_definitions(libraries), code), "\n\n\n") + "\n\n\n" + code;
  libraries.push_back(&end);
  std::string folders = "ROOT = " + escaped_string(recipes.root) + "\n";
  if (!recipes.commands.empty()) folders += "STAGING = " + escaped_string(recipes.staging) + "\n";
  Export result = recipes.to_export();
  const std::string needs = code.find("import openpyxl") == std::string::npos ? "" : " (it needs openpyxl)";
  result.files.push_back({"", recipes.opening("#", flavour.usage + needs) + "\n" + standard_imports(libraries, code) +
                                  "\n" + std::string(imports_of(tables, kEngineImports)) + "\n\n" + folders + "\n\n" +
                                  code});
  return result;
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
