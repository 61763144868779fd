#pragma once

#include <map>
#include <string>
#include <vector>

#include "export/powerbi/power_query.hpp"

namespace autoprep {

struct Relationships {
  std::string tmdl;
  std::map<std::string, std::vector<KeyColumn>> key_columns;  // By table.
  std::vector<std::string> warnings;
};

// The joins, as relationships that next month's data is likely to keep to.
Relationships relate_tables(const Recipes& recipes, std::vector<Join> joins);

std::string tmdl_name(std::string_view name);

}  // namespace autoprep
