#pragma once

#include "base/positions.hpp"
#include "table/table.hpp"

namespace autoprep {

// For each member, the share of its rows that another has too: appending a copy or an extract would count them twice.
std::vector<double> copied_shares(const std::vector<Table>& tables, const Positions& members);
// The members most of whose rows are.
Positions copies_among(const std::vector<Table>& tables, const Positions& members);

}  // namespace autoprep
