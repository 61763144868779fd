#pragma once

#include <vector>

#include "table/catalog.hpp"

namespace autoprep {

// No team plays itself, and no trip ends where it starts. So two columns of the same values that never meet in a row
// are two roles of one key, whatever their names.
//
// For each column: in bits, how much more rarely than by chance it equals such a neighbour; else 0.
std::vector<double> opposition_of_columns(const TableState& state);

}  // namespace autoprep
