#pragma once

#include "plan/plan.hpp"

namespace autoprep {

// Where today's totals are not the ones that an unpivot leaves out.
struct ChangedTotals {
  Names unproven;  // Left out, though they don't add up: a closing balance, or once a sum by chance.
  Names taken_in;  // New, and unpivoted with their terms: the next quarter.
};

// Judges by the table's first rows, as read.
ChangedTotals changed_totals(const Table& first_rows, const TablePlan& planned);

}  // namespace autoprep
