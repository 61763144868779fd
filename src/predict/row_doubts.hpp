#pragma once

#include "plan/plan.hpp"
#include "table/table.hpp"

namespace autoprep {

// Warnings about rows of a table, as it was read, that its plan takes for records and that may not be.
std::vector<std::string> doubts_about_rows(const Table& table, const TablePlan& planned);

}  // namespace autoprep
