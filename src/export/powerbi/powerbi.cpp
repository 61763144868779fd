// The powerbi target is a semantic model's folder, and pbip a whole project around it.

#include <algorithm>

#include "base/embedded.hpp"
#include "base/text.hpp"
#include "export/powerbi/m_code.hpp"
#include "export/powerbi/relationships.hpp"
#include "export/targets.hpp"
#include "ops/proposing/table_traits.hpp"

namespace autoprep {
namespace {

std::string powerbi_template(const std::string& name) {
  return std::string(embedded_file("src/export/powerbi/templates/" + name));
}

// TMDL ends an expression at three backticks, and trims every kind of space.
std::string powerbi_column_name(std::string_view column) {
  std::string name = replace_all(without_controls(column), "```", "'''");
  for (const char* space : {"\u1680", "\u2000", "\u2001", "\u2002", "\u2003", "\u2004", "\u2005", "\u2006", "\u2007",
                            "\u2008", "\u2009", "\u200A", "\u202F", "\u205F"}) {
    name = replace_all(name, space, " ");
  }
  return trim(name).empty() ? "_" : std::string(trim(name));
}

// A table's query shares one name space with the functions, the parameters and M's own library.
std::string powerbi_table_name(std::string_view table) {
  std::string name = powerbi_column_name(table);
  std::ranges::replace_if(
      name, [](char c) { return c == '.' || c == '"'; }, '_');
  const std::string folded = fold_case(name);
  const bool reserved = folded == "measures" || folded == "rootfolder" || folded == "stagingfolder" ||
                        (name.size() > 2 && name.starts_with("fn") && is_upper(name[2]));
  return reserved ? name + "_" : name;
}

struct ModelColumn {
  std::string name;
  ValueType type = ValueType::text;
  bool is_amount = false;  // And no key, year or code.
  bool is_percent = false;
  bool is_hidden = false;
};

struct ModelType {
  std::string_view data_type;
  std::string_view format{};
  std::string_view kind{};  // Of dateTime.
};

ModelType model_type_of(const ModelColumn& column) {
  switch (column.type) {
    case ValueType::integer:
      return {"int64", column.is_amount ? "#,0" : "0"};
    case ValueType::number:
      return {"double", column.is_percent ? "0.00%" : column.is_amount ? "#,0.00########" : "General Number"};
    case ValueType::boolean:
      return {"boolean", R"("""TRUE"";""TRUE"";""FALSE""")"};
    case ValueType::date:
      return {"dateTime", "Short Date", "Date"};
    case ValueType::datetime:
      return {"dateTime", "General Date"};
    case ValueType::time:
      return {"dateTime", "Long Time", "Time"};
    default:
      return {"string"};
  }
}

std::string tmdl_column(const ModelColumn& column) {
  const ModelType type = model_type_of(column);
  std::string lines = "dataType: " + std::string(type.data_type) + "\n";
  if (column.is_hidden) lines += "isHidden\n";
  if (!type.format.empty()) lines += "formatString: " + std::string(type.format) + "\n";
  lines += column.is_amount && !column.is_percent ? "summarizeBy: sum\n" : "summarizeBy: none\n";
  lines +=
      "sourceColumn: " + (column.name.find('"') == std::string::npos ? column.name : enclosed(column.name, '"')) + "\n";
  if (!type.kind.empty()) lines += "\nannotation UnderlyingDateTimeDataType = " + std::string(type.kind) + "\n";
  return "\tcolumn " + tmdl_name(column.name) + "\n" + indented(lines, "\t\t") + "\n";
}

bool is_amount(const Plan& plan, const Recipe& recipe, const ColumnSpec& column) {
  const auto is_in = [&](const JoinEnd& end) {
    return end.table == recipe.table && std::ranges::count(end.columns, column.name) > 0;
  };
  const auto is_label = [&](const RecipeStage& stage) {
    const auto* operation = std::get_if<Operation>(&stage.action);
    const auto* unpivot = operation == nullptr ? nullptr : std::get_if<Unpivot>(operation);
    return unpivot != nullptr && unpivot->name_column == column.name;
  };
  const Name name(column.name);
  return is_numeric(model_type(column)) && column.name != recipe.input.label_column && !names_key_or_period(name) &&
         !has_one_of(name.words, " ano anno annee jahr jaar mes monat mois postcode latitude longitude ") &&
         std::ranges::none_of(recipe.stages, is_label) &&
         std::ranges::none_of(plan.joins, [&](const Join& join) { return is_in(join.from) || is_in(join.to); });
}

std::string tmdl_table(const Plan& plan, const Recipes& recipes, const Recipe& recipe,
                       const std::vector<KeyColumn>& key_columns) {
  std::string text = "table " + tmdl_name(recipe.name) + "\n\n";
  for (const ColumnSpec& column : recipe.result)
    text += tmdl_column(
        {recipe.column(column.name), model_type(column), is_amount(plan, recipe, column), column.format.percent});
  for (const KeyColumn& key : key_columns) text += tmdl_column({.name = key.name, .is_hidden = true});
  return text + "\tpartition " + tmdl_name(recipe.name) + " = m\n\t\tmode: import\n\t\tsource =\n" +
         indented(m_query(recipes, recipe, key_columns), "\t\t\t\t");
}

std::string tmdl_expressions(const Recipes& recipes, const std::string& queries) {
  const auto parameter = [](const std::string& name, const std::string& value) {
    return "expression " + name + " = " + m_text(value) +
           " meta [IsParameterQuery=true, Type=\"Text\", IsParameterQueryRequired=true]\n\n";
  };
  std::string text = parameter("RootFolder", recipes.root);
  if (!recipes.commands.empty()) {
    const bool moves_with_root = recipes.staging == below_folder(recipes.root, kStagingFolder);
    text += moves_with_root ? "expression StagingFolder = RootFolder & " +
                                  m_text(recipes.staging.substr(recipes.root.size())) + "\n\n"
                            : parameter("StagingFolder", recipes.staging);
  }
  std::vector<CodeHelper> library = m_functions();
  for (CodeHelper& each : library)
    each.text = "expression " + each.name + " =\n" + indented(each.text, "\t\t") + "\n\n";
  return text + join_texts(used_helpers(library, queries), "");
}

// Each path then brings its own separator, whatever the parameter is set to later.
ExportOptions without_last_separators(ExportOptions options) {
  for (std::string* folder : {&options.root, &options.staging}) {
    while (folder->size() > sizeof "C:" && (folder->ends_with('/') || folder->ends_with('\\'))) folder->pop_back();
  }
  return options;
}

}  // namespace

Export export_powerbi(const Plan& plan, const ExportOptions& options) {
  const Engine engine{.name = "Power BI",
                      .reads_gzip = false,
                      .names_columns_from_data = true,
                      .needs_result_columns = true,
                      .reads_layouts = true,
                      .sees_sheet_structure = false,
                      .fit_table_name = powerbi_table_name,
                      .fit_column_name = powerbi_column_name};
  const Recipes recipes = make_recipes(plan, engine, without_last_separators(with_absolute_folders(options)));
  Relationships relationships = relate_tables(recipes, plan.joins);
  Export result = recipes.to_export();
  std::ranges::move(relationships.warnings, std::back_inserter(result.warnings));

  std::string model = recipes.opening("///", "Set the parameter RootFolder to where the files are.") +
                      powerbi_template("model.tmdl") + "\n";
  std::string queries;
  for (const Recipe& recipe : recipes.tables) {
    const std::string table = tmdl_table(plan, recipes, recipe, relationships.key_columns[recipe.table]);
    queries += table;
    model += "ref table " + tmdl_name(recipe.name) + "\n";
    result.files.push_back({"definition/tables/" + portable_file_name(recipe.name) + ".tmdl", table});
  }
  result.files.push_back({"definition/expressions.tmdl", tmdl_expressions(recipes, queries)});
  result.files.push_back({"definition/relationships.tmdl", relationships.tmdl});
  result.files.push_back({"definition/model.tmdl", model});
  result.files.push_back({"definition/database.tmdl", powerbi_template("database.tmdl")});
  result.files.push_back({"definition.pbism", powerbi_template("definition.pbism")});
  return result;
}

Export export_pbip(const Plan& plan, const ExportOptions& options) {
  const std::string name = portable_file_name(options.name);
  Export result = export_powerbi(plan, options);
  for (ExportedFile& file : result.files) file.path.insert(0, name + ".SemanticModel/");
  const std::string report = name + ".Report/";
  for (const std::string& path : {name + ".pbip", report + "definition.pbir", report + "definition/version.json",
                                  report + "definition/report.json", report + "definition/pages/pages.json",
                                  report + "definition/pages/first/page.json"}) {
    const std::string source = path.ends_with(".pbip") ? "project.pbip" : path.substr(path.rfind('/') + 1);
    result.files.push_back({path, replace_all(powerbi_template(source), "NAME", name), true});
  }
  return result;
}

}  // namespace autoprep
