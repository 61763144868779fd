// Code    NOR    QUA         Code  Branch
// Branch  North  Quay   ->   NOR   North
//                            QUA   Quay
#include "ops/operators.hpp"

namespace autoprep {

Table apply_operation(const Table& table, const Transpose& /*transpose*/) {
  if (table.columns.empty()) return table;
  require_reshape_fits(table, "transpose", table.columns.size() - 1, table.rows() + 1);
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

}  // namespace autoprep
