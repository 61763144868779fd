// Entry             Entry       Year
// QUA/FY2024   ->   QUA/FY2024  2024
#include "ops/operators.hpp"

namespace autoprep {

Table apply_operation(const Table& table, const Derive& derive) {
  Table result = table;
  result.columns.push_back(evaluate(derive.expression, table, derive.column));
  return result;
}

}  // namespace autoprep
