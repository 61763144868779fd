#pragma once

#include <string>
#include <vector>

#include "base/text.hpp"
#include "table/table.hpp"

namespace autoprep {

// A table from lines of cells with commas between them, the header first.
inline Table table_from(const std::string& name, const std::vector<std::string>& lines) {
  std::vector<std::vector<std::string>> rows;
  for (const std::string& line : lines) {
    const std::vector<std::string_view> cells = split_at(line, ",");
    rows.emplace_back(cells.begin(), cells.end());
  }
  return make_table(name, rows.front(), {rows.begin() + 1, rows.end()});
}

}  // namespace autoprep
