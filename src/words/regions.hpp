#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace autoprep {

std::vector<std::string_view> listed_countries();

struct SizedLabel {
  std::string_view text;
  double size = 0;
};

// The labels that name a group of countries, where a smaller one or many name its members: "Europe" beside "France". A
// firm's "Europe" that is smaller than its "Germany" is the rest of it.
std::vector<std::string> regions_beside_members(const std::vector<SizedLabel>& labels);

}  // namespace autoprep
