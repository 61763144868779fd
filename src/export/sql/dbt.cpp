#include <algorithm>
#include <set>

#include "base/embedded.hpp"
#include "base/text.hpp"
#include "export/code.hpp"
#include "export/sql/duckdb_query.hpp"
#include "export/sql/sql.hpp"
#include "export/targets.hpp"
#include "plan/describe.hpp"

namespace autoprep {
namespace {

// Text that Jinja renders as itself.
std::string jinja_literal(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool opens_tag = text[i] == '{' && text.substr(i + 1, 1).find_first_of("{%#") == 0;
    result += opens_tag ? std::string("{{ '{' }}") : std::string{text[i]};
  }
  return result;
}

// A block of lines, unless the text has characters that YAML allows only as escapes.
std::string yaml_lines(const std::string& text, std::string_view indent) {
  const std::string escaped = escaped_string(text);
  return escaped.find("\\u") == std::string::npos ? "|-\n" + indented(text, indent) : escaped;
}

// dbt writes a model's name into file names, SQL and Jinja unquoted.
std::string dbt_model_name(std::string_view table) {
  const bool readable = std::ranges::all_of(table, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
  constexpr std::size_t kLongestName = 100;
  const std::string name = readable && table.size() <= kLongestName && without_controls(table) == table
                               ? std::string(table)
                               : ascii_identifier(table, "table");
  return names_a_device(name) ? name + "_" : name;
}

// dbt's tests take one expression for a key.
std::string dbt_key(const Recipe& recipe, const Join& join, const JoinEnd& end) {
  const std::vector<std::string> parts = sql_key(recipe, join, end, "");
  return parts.size() == 1 ? parts.front() : "(" + join_texts(parts, " || chr(31) || ") + ")";
}

std::string dbt_tests(const Plan& plan, const Recipes& recipes, const Recipe& recipe, NamePool& test_names) {
  std::string tests;
  std::set<std::string> unique_keys;
  const auto add_test = [&](const std::string& kind, const JoinEnd& end, const std::string& key) {
    const std::string name = ascii_identifier(kind + " " + recipe.name + " " + join_texts(end.columns, " "), kind);
    tests += "- " + kind + ":\n    name: " + test_names.claim(name) +
             "\n    arguments:\n      column_name: " + escaped_string(key) + "\n";
  };
  for (const Join& join : plan.joins) {
    for (const JoinEnd* end : {&join.to, &join.from}) {
      const bool unique = join.cardinality == Cardinality::one_to_one ||
                          (join.cardinality == Cardinality::many_to_one && end == &join.to);
      if (!unique || end->table != recipe.table) continue;
      if (const std::string key = dbt_key(recipe, join, *end); unique_keys.insert(key).second)
        add_test("unique", *end, key);
    }
    if (join.from.table != recipe.table) continue;
    const Recipe& to = recipes.at(join.to.table);
    add_test("relationships", join.from, dbt_key(recipe, join, join.from));
    // Of a test's arguments, only column_name doesn't pass through Jinja.
    tests += "      to: " + escaped_string("ref('" + to.name + "')") +
             "\n      field: " + escaped_string(jinja_literal(dbt_key(to, join, join.to))) + "\n";
    if (join.evidence.matched < join.evidence.rows || join.evidence.estimated) {
      tests += "    config:\n      severity: warn  # When the plan was made, " + describe(join.evidence) + ".\n";
    }
  }
  return tests.empty() ? "" : "    data_tests:\n" + indented(tests, "      ");
}

}  // namespace

Export export_dbt(const Plan& plan, const ExportOptions& options) {
  Engine engine = duckdb_engine();
  engine.fit_table_name = dbt_model_name;
  const Recipes recipes = make_recipes(plan, engine, with_absolute_folders(options));
  Export result = recipes.to_export();
  std::string sources = "version: 2\n\nsources:\n  - name: files\n    tables:\n";
  std::string models = "version: 2\n\nmodels:\n";
  std::string code;
  NamePool test_names(texts_of(recipes.tables, &Recipe::name));
  for (const Recipe& recipe : recipes.tables) {
    const std::string name = escaped_string(recipe.name);
    // Both Jinja and dbt-duckdb would take a brace for their own.
    const std::string reader = duckdb_reader(recipes, recipe, "{}");
    sources += "      - name: " + name + "\n        config:\n          meta:\n            external_location: " +
               yaml_lines(reader, "              ") + "\n";
    models += "  - name: " + name + "\n" + dbt_tests(plan, recipes, recipe, test_names);
    std::string model;
    for (const std::string& note : recipe.notes) model += comment_lines("--", note);
    // The query holds no control character but line ends, so one can stand in for the source.
    model += duckdb_query(recipe, "\x01");
    model = jinja_literal(model) + "\n";
    code += model;
    result.files.push_back(
        {"models/" + recipe.name + ".sql", replace_all(model, "\x01", "{{ source('files', '" + recipe.name + "') }}")});
  }
  const std::string functions = jinja_literal(sql_functions(code + models, SqlDialect::duckdb));
  result.files.push_back({"models/sources.yml", sources});
  result.files.push_back({"models/models.yml", models});
  result.files.push_back(
      {"macros/create_functions.sql", "{% macro create_functions() %}\n\n" + functions + "{% endmacro %}\n"});
  result.files.push_back({"profiles.yml", std::string(embedded_file("src/export/sql/dbt_profiles.yml"))});
  result.files.push_back({"dbt_project.yml", recipes.opening("#", "Run `dbt build` in this folder, with dbt-duckdb.") +
                                                 "\n" + std::string(embedded_file("src/export/sql/dbt_project.yml"))});
  return result;
}

}  // namespace autoprep
