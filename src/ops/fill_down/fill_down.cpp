#include "ops/fill_down/fill_down.hpp"

#include "base/phrases.hpp"

namespace autoprep {

Table FillDown::run(const Table& table) const {
  Carried above;
  return run_on(table, above);
}

Table FillDown::run_on(const Table& batch, Carried& above) const {
  above.resize(columns.size());
  Table result = batch;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Column& column = batch.at(columns[i]);
    ColumnBuilder builder;
    Code label = builder.intern(above[i]);
    for (std::size_t row = 0; row < column.size(); ++row) {
      if (!column[row].empty()) label = builder.intern(above[i] = column[row]);
      builder.add_code(label);
    }
    result.columns[&column - batch.columns.data()] = std::move(builder).finish(column.spec);
  }
  return result;
}

bool FillDown::works_on(const std::string& column) const { return std::ranges::count(columns, column) > 0; }

std::string FillDown::in_words() const { return "fill down " + describe_names(columns); }

StepPaint FillDown::paint(const PaintedColumns& /*shown*/) const {
  StepPaint paint;
  for (const std::string& name : columns) paint.before[name] = paint.after[name] = {.cells = Tint::derived};
  return paint;
}

}  // namespace autoprep
