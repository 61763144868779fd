#include "ops/transpose/transpose.hpp"

#include "ops/reshaping.hpp"

namespace autoprep {

Table Transpose::run(const Table& table) const {
  if (table.columns.empty()) return table;
  require_reshape_fits(table, info.name, table.columns.size() - 1, table.rows() + 1);
  const Column& labels = table.columns.front();
  std::vector<std::string> header{labels.name()};
  for (std::size_t row = 0; row < table.rows(); ++row) header.emplace_back(labels[row]);

  Table result{table.name};
  for (std::string& name : unique_names(header)) {
    const std::size_t line = result.columns.size();
    ColumnBuilder builder;
    for (std::size_t i = 1; i < table.columns.size(); ++i) {
      builder.add(line == 0 ? std::string_view(table.columns[i].name()) : table.columns[i][line - 1]);
    }
    result.columns.push_back(std::move(builder).finish({std::move(name)}));
  }
  return result;
}

std::vector<ColumnSpec> Transpose::kept(const std::vector<ColumnSpec>& /*before*/) const { return {}; }

bool Transpose::works_on(const std::string& /*column*/) const { return true; }

ColumnChanges Transpose::on_column_changes(const Names& planned) const {
  return {.new_column = "the transpose takes in",
          .lost_column = "the transpose makes one row less",
          .takes_all_but = planned.empty() ? Names{} : Names{planned.front()}};
}

std::string Transpose::in_words() const { return "transpose, so that rows become columns"; }

StepPaint Transpose::paint(const PaintedColumns& shown) const {
  const auto is_corner = [&](const std::string& name) { return name == shown.before.front(); };
  StepPaint paint;
  for (const std::string& name : shown.before) {
    paint.before[name] = is_corner(name) ? ColumnPaint{.cells = Tint::headers} : ColumnPaint{Tint::names, Tint::values};
  }
  for (const std::string& name : shown.after) {
    paint.after[name] = is_corner(name) ? ColumnPaint{.cells = Tint::names} : ColumnPaint{Tint::headers, Tint::values};
  }
  return paint;
}

}  // namespace autoprep
