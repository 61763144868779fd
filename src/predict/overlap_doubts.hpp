#pragma once

#include <string>
#include <vector>

#include "table/table.hpp"

namespace autoprep {

// Warnings about a category whose rows hold those of the others, as "World" does among countries.
std::vector<std::string> doubts_about_overlap(const Table& table);

}  // namespace autoprep
