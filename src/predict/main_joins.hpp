#pragma once

#include <vector>

#include "plan/plan.hpp"

namespace autoprep {

// A join between two whole tables, and where its referring key begins among the columns.
struct PlacedJoin {
  Join* join;
  std::size_t position;
};

// Where two tables have several measured joins, marks all but the main one as secondary.
void mark_secondary_joins(const std::vector<PlacedJoin>& joins);

}  // namespace autoprep
