#pragma once

#include <string_view>
#include <vector>

#include "table/table.hpp"

namespace autoprep {

// A table's column names without what the header adds to them as a whole: a tag that all begin with, as in "ss_item",
// and serial numbers, as in "name_1, town_2, age_3".
std::vector<std::string_view> bare_names(const Table& table);

}  // namespace autoprep
