#pragma once

#include <string>
#include <vector>

#include "export/recipe.hpp"

// A table as a query in Power Query.
namespace autoprep {

// A hidden column that a relationship uses in place of a key that is composite, spelled in several ways, or blank.
struct KeyColumn {
  std::string name;
  std::vector<std::string> parts;
  bool fills_blanks = false;
};

// Whole numbers past 2^53 are text, since visuals would round them.
ValueType model_type(const ColumnSpec& column);

std::string m_query(const Recipes& recipes, const Recipe& recipe, const std::vector<KeyColumn>& key_columns);

}  // namespace autoprep
