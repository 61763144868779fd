// The definitions that exported SQL needs, from the .sql files here.

#include <algorithm>

#include "base/text.hpp"
#include "export/code.hpp"
#include "export/sql/sql.hpp"
#include "words/missing.hpp"

namespace autoprep {
namespace {

constexpr std::string_view kSqlSchema = " autoprep.";

std::vector<CodeHelper> postgres_definitions(std::string_view path) {
  const auto spellings = texts_of(missing_spellings(), [](std::string_view text) { return sql_text(text); });
  const std::string list = replace_all(bracketed("", spellings, ""), "\n", "\n    ");
  std::vector<CodeHelper> helpers;
  for (const std::string_view text : CodeLibrary(path).definitions) {
    helpers.push_back({text_between(text, kSqlSchema, "("), replace_all(text, ":missing_spellings", list) + "\n\n"});
  }
  return helpers;
}

// A macro is a function without its types.
std::string as_duckdb_macro(const CodeHelper& function, const CodeLibrary& own_macros) {
  const std::string macro = "MACRO " + function.name + "(";
  for (const std::string_view own : own_macros.definitions) {
    if (own.find(macro) != std::string_view::npos) return std::string(own) + "\n\n";
  }
  const std::string head = text_between(function.text, "CREATE OR REPLACE ", "\n");
  const std::string typed = text_between(head, "(", ")");
  const auto names = texts_of(split_at(typed, ", "), [](std::string_view each) { return text_between(each, "", " "); });
  return replace_all(function.text, head, macro + join_texts(names, ", ") + ") AS");
}

}  // namespace

std::string sql_functions(std::string_view code, SqlDialect dialect) {
  std::vector<CodeHelper> library = postgres_definitions("src/export/sql/functions.sql");
  if (dialect == SqlDialect::duckdb) {
    const CodeLibrary own_macros("src/export/sql/duckdb_macros.sql");
    std::erase_if(library, [](const CodeHelper& function) { return function.name == "error"; });  // It has its own.
    for (CodeHelper& function : library) function.text = as_duckdb_macro(function, own_macros);
  }
  return join_texts(used_helpers(library, code), "");
}

std::string postgres_routines(std::string_view code) {
  const std::string routines =
      join_texts(used_helpers(postgres_definitions("src/export/sql/postgres_routines.sql"), code), "");
  return sql_functions(routines + std::string(code), SqlDialect::postgres) + routines;
}

}  // namespace autoprep
