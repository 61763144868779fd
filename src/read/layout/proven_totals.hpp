#pragma once

#include <functional>
#include <vector>

#include "read/grid/cells.hpp"

namespace autoprep {

struct ProvenTotals {
  RowList totals;  // Rising.
  // These add up too, but must stay: they name the rows below them, or may be figures in their own right or chance.
  RowList doubtful;
};

// Finds, among all of a table's rows, those that are the sum of a run above or below them, under any label. The more
// digits agree, the less anything else is needed. Stored plans depend on these rules, so they don't change.
ProvenTotals prove_totals(const RowBlock& rows, const RowList& listed, const std::vector<std::uint32_t>& columns,
                          const std::function<bool(std::uint32_t row)>& has_sum_formula);

// Whether a line's numbers exceed all those of the others together, as a total's do.
bool outweighs(const RowBlock& rows, std::size_t row, const RowList& others);

}  // namespace autoprep
