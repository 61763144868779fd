#pragma once

#include <set>
#include <string>
#include <vector>

#include "hints/hints.hpp"
#include "plan/plan.hpp"

// What the hints and a database's declared keys demand of the search.
namespace autoprep {

// Those that hints on steps and joins name.
std::set<std::string> hinted_tables(const Hints& hints);
// Throws an InputError, with the nearest name, if a hint names a table that isn't there.
void check_hinted_tables(const Hints& hints, const std::vector<std::string>& tables);
// Likewise for columns. `known` holds every column that the table has or may get.
void check_hinted_columns(const Hints& hints, const std::string& table, const std::vector<std::string>& known);

bool allows_step(const Hints& hints, const std::string& table, const Operation& operation);
bool allows_join(const Hints& hints, const JoinEnd& from, const JoinEnd& to);

// The joins that are facts: pinned, then declared. A declared key that a plan can't hold is named in `warnings`.
std::vector<Join> fixed_joins(const Project& project, const Hints& hints, std::vector<std::string>& warnings);

}  // namespace autoprep
