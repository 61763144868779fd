#pragma once

#include "plan/plan.hpp"
#include "table/table.hpp"

namespace autoprep {

// The columns of text that an unpivot of numbers leaves beside them.
std::vector<const Column*> labels_of_crosstab(const Table& table, const TablePlan& planned);

// Warnings about cells of a table, as it was read, that its plan unpivots into one column and that can't be added.
std::vector<std::string> doubts_about_values(const Table& table, const TablePlan& planned);

}  // namespace autoprep
