#include <algorithm>
#include <map>
#include <set>

#include "base/embedded.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "export/powerbi/power_query.hpp"
#include "export/targets.hpp"
#include "plan/describe.hpp"

namespace autoprep {
namespace {

std::string powerbi_template(const std::string& name) {
  return std::string(embedded_file("src/export/powerbi/" + name));
}

// A table's query shares one name space with the functions, the parameters and M's own library.
std::string powerbi_table_name(std::string_view table) {
  std::string name(trim(without_controls(table)));
  std::ranges::replace_if(
      name, [](char c) { return c == '.' || c == '"'; }, '_');
  const std::string folded = fold_case(name);
  const bool reserved = name.empty() || folded == "measures" || folded == "rootfolder" || folded == "stagingfolder" ||
                        (name.size() > 2 && name.starts_with("fn") && is_upper(name[2]));
  return reserved ? name + "_" : name;
}

std::string tmdl_name(std::string_view name) {
  const bool bare = std::ranges::all_of(name, [](char c) { return is_upper(c) || is_lower(c) || c == '_'; });
  return bare ? std::string(name) : enclosed(name, '\'');
}

std::string tmdl_column(const std::string& name, ValueType type) {
  const std::string_view data_type = type == ValueType::text      ? "string"
                                     : type == ValueType::integer ? "int64"
                                     : type == ValueType::number  ? "double"
                                     : type == ValueType::boolean ? "boolean"
                                                                  : "dateTime";
  const bool bare = name.find('"') == std::string::npos && trim(name) == name;
  return "\tcolumn " + tmdl_name(name) + "\n\t\tdataType: " + std::string(data_type) +
         "\n\t\tsourceColumn: " + (bare ? name : enclosed(name, '"')) + "\n";
}

std::string tmdl_table(const Recipe& recipe, const std::vector<KeyColumn>& key_columns) {
  std::string text = "table " + tmdl_name(recipe.name) + "\n\n";
  for (const ColumnSpec& column : recipe.result)
    text += tmdl_column(recipe.column(column.name), column.format.type) + "\n";
  for (const KeyColumn& key : key_columns) text += tmdl_column(key.name, ValueType::text) + "\t\tisHidden\n\n";
  return text + "\tpartition " + tmdl_name(recipe.name) + " = m\n\t\tmode: import\n\t\tsource =\n" +
         indented(m_query(recipe, key_columns), "\t\t\t\t");
}

// The ways in which filters flow. Power BI allows only one active way from a table to another.
class FilterPaths {
 public:
  bool try_add(const Join& join) {
    flows_.emplace(join.to.table, Flow{join.from.table, &join});
    if (join.cardinality == Cardinality::one_to_one) flows_.emplace(join.from.table, Flow{join.to.table, &join});
    const bool unambiguous = std::ranges::all_of(flows_, [&](const auto& flow) {
      std::set<std::string> reached;
      return reaches_each_once(flow.first, nullptr, reached);
    });
    if (!unambiguous) std::erase_if(flows_, [&](const auto& flow) { return flow.second.join == &join; });
    return unambiguous;
  }

 private:
  struct Flow {
    std::string table;
    const Join* join;
  };

  bool reaches_each_once(const std::string& table, const Join* way_in, std::set<std::string>& reached) const {
    const auto out = flows_.equal_range(table);
    return reached.insert(table).second && std::all_of(out.first, out.second, [&](const auto& flow) {
             return flow.second.join == way_in || reaches_each_once(flow.second.table, flow.second.join, reached);
           });
  }

  std::multimap<std::string, Flow> flows_;
};

class TmdlRelationships {
 public:
  explicit TmdlRelationships(const Recipes& recipes) : recipes_(recipes) {}

  void add(const Join& join) {
    const bool as_they_are = compares_as_it_is(join);
    text += "relationship join_" + std::to_string(++count_) + "\n";
    if (!paths_.try_add(join)) text += "\tisActive: false\n";
    if (join.cardinality == Cardinality::one_to_one)
      text += "\tcrossFilteringBehavior: bothDirections\n\tfromCardinality: one\n";
    if (join.cardinality == Cardinality::many_to_many) text += "\ttoCardinality: many\n";
    text += "\tfromColumn: " + reference(join.from, as_they_are) + "\n";
    text += "\ttoColumn: " + reference(join.to, as_they_are) + "\n\n";
  }

  std::string text;
  std::map<std::string, std::vector<KeyColumn>> key_columns;

 private:
  ValueType key_type(const JoinEnd& end) const {
    const std::vector<ColumnSpec>& columns = recipes_.at(end.table).result;
    const auto found = std::ranges::find(columns, end.columns.front(), &ColumnSpec::name);
    return found == columns.end() ? ValueType::text : found->format.type;
  }

  // Power BI relates one column to one of the same type, and itself ignores letter case. It also ignores a time of day.
  bool compares_as_it_is(const Join& join) const {
    const ValueType type = key_type(join.from);
    if (join.from.columns.size() != 1 || type != key_type(join.to) || type == ValueType::datetime) return false;
    return type != ValueType::text || !is_lenient(join);
  }

  std::string reference(const JoinEnd& end, bool as_it_is) {
    const Recipe& recipe = recipes_.at(end.table);
    return tmdl_name(recipe.name) + "." +
           tmdl_name(as_it_is ? recipe.column(end.columns.front()) : key_column(recipe, end));
  }

  std::string key_column(const Recipe& recipe, const JoinEnd& end) {
    std::vector<KeyColumn>& keys = key_columns[end.table];
    if (const auto known = std::ranges::find(keys, end.columns, &KeyColumn::parts); known != keys.end())
      return known->name;
    NamePool names(texts_of(recipe.result, [&](const ColumnSpec& column) { return recipe.column(column.name); }));
    for (const KeyColumn& key : keys) names.try_claim(key.name);
    keys.push_back({names.claim(without_controls(join_texts(end.columns, " ")) + " key"), end.columns});
    return keys.back().name;
  }

  const Recipes& recipes_;
  FilterPaths paths_;
  int count_ = 0;
};

std::string tmdl_expressions(const Recipes& recipes, const std::string& queries) {
  const auto parameter = [](const std::string& name, const std::string& value) {
    return "expression " + name + " = " + m_text(value) +
           " meta [IsParameterQuery=true, Type=\"Text\", IsParameterQueryRequired=true]\n\n";
  };
  std::string text = parameter("RootFolder", recipes.root);
  if (!recipes.commands.empty()) text += parameter("StagingFolder", recipes.staging);
  std::vector<CodeHelper> library = m_functions();
  for (CodeHelper& each : library)
    each.text = "expression " + each.name + " =\n" + indented(each.text, "\t\t") + "\n\n";
  return text + join_texts(used_helpers(library, queries), "");
}

}  // namespace

Export export_powerbi(const Plan& plan, const ExportOptions& options) {
  const Engine engine{.name = "Power BI",
                      .reads_gzip = false,
                      .names_columns_from_data = true,
                      .needs_result_columns = true,
                      .lists_parts = Listing::in_one_folder,
                      .fit_table_name = powerbi_table_name,
                      .fit_column_name = without_controls};
  const Recipes recipes = make_recipes(plan, engine, with_absolute_folders(options));
  Export result{.warnings = recipes.warnings};

  // Of two ways between tables, the main or else the likelier one is active.
  std::vector<Join> joins = plan.joins;
  std::ranges::stable_sort(joins, {}, [](const Join& join) { return std::pair(join.secondary, -join.probability); });
  TmdlRelationships relationships(recipes);
  for (const Join& join : joins) {
    const std::string subject = printable("join " + describe(join.from, join.to));
    if (join.from.table == join.to.table) {
      result.warnings.push_back(subject + " is left out, because Power BI can't relate a table to itself.");
      continue;
    }
    if (std::ranges::count(join.overlooks, Leniency::unicode_form) > 0) {
      result.warnings.push_back(subject + " may match fewer rows, because Power Query can't normalise Unicode.");
    }
    relationships.add(join);
  }

  std::string model = recipes.opening("///", "Set the parameter RootFolder to where the files are.") +
                      powerbi_template("model.tmdl") + "\n";
  std::string queries;
  for (const Recipe& recipe : recipes.tables) {
    const std::string table = tmdl_table(recipe, relationships.key_columns[recipe.table]);
    queries += table;
    model += "ref table " + tmdl_name(recipe.name) + "\n";
    result.files.push_back({"definition/tables/" + safe_file_name(recipe.name) + ".tmdl", table});
  }
  result.files.push_back({"definition/expressions.tmdl", tmdl_expressions(recipes, queries)});
  result.files.push_back({"definition/relationships.tmdl", relationships.text});
  result.files.push_back({"definition/model.tmdl", model});
  result.files.push_back({"definition/database.tmdl", powerbi_template("database.tmdl")});
  result.files.push_back({"definition.pbism", powerbi_template("definition.pbism")});
  return result;
}

}  // namespace autoprep
