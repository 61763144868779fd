#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "export/code.hpp"
#include "export/recipe.hpp"

// A table as a query in Power Query's language, M.
namespace autoprep {

// A hidden column that a relationship uses in place of a key that is composite or spelled in several ways.
struct KeyColumn {
  std::string name;
  std::vector<std::string> parts;
};

std::string m_text(std::string_view text);

std::string m_query(const Recipe& recipe, const std::vector<KeyColumn>& key_columns);

// The expressions in functions.m, by their names.
std::vector<CodeHelper> m_functions();

}  // namespace autoprep
