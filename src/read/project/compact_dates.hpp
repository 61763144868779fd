#pragma once

#include "read/project/load.hpp"

namespace autoprep {

// Reads whole numbers such as 20240301 as dates, where all of a column's are days and it is not named as a key. A
// column stays as it is if one in another table that holds the same numbers does, so that they still join.
void settle_compact_dates(std::vector<LoadedTable>& tables);

}  // namespace autoprep
