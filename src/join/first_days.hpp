#pragma once

#include "join/candidate.hpp"

namespace autoprep {

// Joins from months to a calendar of days, each by a program that gives the month's first day.
std::vector<JoinCandidate> first_day_joins(const Catalog& catalog, const std::vector<bool>& visible);

}  // namespace autoprep
