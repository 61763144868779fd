#pragma once

#include <string_view>
#include <vector>

#include "base/statistics.hpp"
#include "table/lexicon.hpp"

namespace autoprep {

// Whether some texts read as members of one class, such as countries or crops, or as the names of different measures.
// Only the words in which they differ count.
struct Membership {
  Membership(const std::vector<std::string_view>& texts, const Lexicon& lexicon);

  Moments as_measures;
  double coherence = kUnknown;  // The mean closeness of two of them.
  // Shares of the texts.
  double understood = 0;
  double identifiers = 0;  // life_exp, unitPrice
  double with_units = 0;   // Mass (kg), Share %
  double in_capitals = 0;
};

}  // namespace autoprep
