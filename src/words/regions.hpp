#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace autoprep {

// Those of some labels that name a group of countries, where another names one of its members: "Europe" beside
// "France".
std::vector<std::string> regions_beside_members(const std::vector<std::string_view>& labels);

}  // namespace autoprep
