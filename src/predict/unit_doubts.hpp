#pragma once

#include <string>
#include <vector>

#include "plan/plan.hpp"
#include "table/table.hpp"

namespace autoprep {

// Warnings that the rows of a cross-tab or a long table are labelled with different units of measure, currencies or
// scenarios.
std::vector<std::string> doubts_about_units(const Table& table, const TablePlan& planned,
                                            const std::vector<const Column*>& crosstab_labels);

}  // namespace autoprep
