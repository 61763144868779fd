#pragma once

#include <vector>

#include "join/candidate.hpp"

namespace autoprep {

// The number of operators in the side's program.
double side_size(const KeySide& side);

// The share of a column's different values that still differ after the side's program.
double share_kept(const Catalog& catalog, const KeySide& side);

// The rows that find their one partner, less a charge for those that may find a wrong one.
double rows_won(const Catalog& catalog, const JoinCandidate& c);

// One program for each pair of sets of columns, in each direction: in "2019-27-0001", the serial number matches a
// table's ids by chance, and must not hide the 27 that refers to them.
std::vector<JoinCandidate> best_programs(const Catalog& catalog, const std::vector<JoinCandidate>& candidates);

}  // namespace autoprep
