#pragma once

#include <string>
#include <vector>

#include "read/source/source.hpp"

namespace autoprep {

// A name for each source: its title, or its file's, sheet's or table's own, qualified by as much of its path as it
// takes to be unique without regard to letter case.
std::vector<std::string> table_names(const std::vector<Source>& sources, const std::vector<std::string>& titles = {});

}  // namespace autoprep
