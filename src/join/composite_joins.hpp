#pragma once

#include <vector>

#include "join/candidate.hpp"

namespace autoprep {

// The candidates on keys of several columns, without their features. `singles` are those on one column.
std::vector<JoinCandidate> composite_joins(const Catalog& catalog, const std::vector<bool>& visible,
                                           const std::vector<JoinCandidate>& singles);

}  // namespace autoprep
