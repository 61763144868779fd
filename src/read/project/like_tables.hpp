#pragma once

#include <vector>

#include "read/project/load.hpp"

namespace autoprep {

// The files of one export spell their values alike, though a short one may not show how. Reads each column that could
// be read in two ways as its namesake in a table with about the same header is.
void settle_by_like_tables(std::vector<LoadedTable>& tables);

}  // namespace autoprep
