#pragma once

#include <string>
#include <vector>

#include "table/table.hpp"

namespace autoprep {

// Warnings about a category whose rows hold those of the others, as "World" does among countries.
std::vector<std::string> doubts_about_overlap(const Table& table, const std::vector<const Column*>& crosstab_labels);

}  // namespace autoprep
