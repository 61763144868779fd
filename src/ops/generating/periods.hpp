#pragma once

#include <string>

#include "ops/generating/draft.hpp"

namespace autoprep {

// Consecutive periods, spelled in one of the ways that people head columns with them.
struct Periods {
  std::string name;  // What a column of them would be called.
  Cells labels;
};

// With `measure`, the labels may carry its name: "Sales 2023".
Periods invent_periods(Random& random, const std::string& measure = {});
Periods invent_years(Random& random, std::size_t count);

}  // namespace autoprep
