#include "ops/derive/derive.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace autoprep {

Table Derive::run(const Table& table) const {
  Table result = table;
  result.columns.push_back(evaluate(expression, table, column));
  return result;
}

std::vector<ColumnSpec> Derive::kept(std::vector<ColumnSpec> before) const { return before; }

bool Derive::works_on(const std::string& name) const {
  return name == column || std::ranges::count(columns_of(expression), name) > 0;
}

ColumnChanges Derive::on_column_changes(const Names& /*planned*/) const { return {}; }

std::string Derive::in_words() const { return "derive " + in_quotes(column) + " = " + describe(expression); }

StepPaint Derive::paint(const PaintedColumns& /*shown*/) const {
  StepPaint paint{.after = {{column, {.cells = Tint::derived}}}};
  for (const std::string& name : columns_of(expression)) paint.before[name] = {.cells = Tint::derived};
  return paint;
}

}  // namespace autoprep
