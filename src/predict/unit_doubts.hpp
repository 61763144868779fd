#pragma once

#include <string>
#include <vector>

#include "table/table.hpp"

namespace autoprep {

// Warnings that the rows of a cross-tab are in different units of measure or currencies, to judge by their labels.
std::vector<std::string> doubts_about_units(const Table& table, const std::vector<const Column*>& crosstab_labels);

}  // namespace autoprep
