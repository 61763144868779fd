#pragma once

#include "join/candidate.hpp"

namespace autoprep {

// Joins from months to a calendar of days, each by a program that gives the month's first day.
std::vector<JoinCandidate> first_day_joins(const Catalog& catalog, const std::vector<bool>& visible);

// Whether a join takes the month's number out of 2024-03 for a table without months, which any twelve rows would match.
bool takes_month_for_id(const Catalog& catalog, const JoinCandidate& c);

}  // namespace autoprep
