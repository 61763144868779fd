#pragma once

#include <vector>

#include "read/project/load.hpp"

namespace autoprep {

// Reads each column of ambiguous dates in the order that lets it join a column of another table. Where both orders
// join equally well, the other column's own order decides.
void settle_date_orders(std::vector<LoadedTable>& tables);

}  // namespace autoprep
