// Branch  2023  2024        Branch  Year  Loans
// Quay    10    12     ->   Quay    2023  10
//                           Quay    2024  12
#include <unordered_set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ops/operators.hpp"

namespace autoprep {

Table apply_operation(const Table& table, const Unpivot& unpivot) {
  const std::vector<std::string>& listed = unpivot.all_but ? *unpivot.all_but : unpivot.columns;
  const std::unordered_set<std::string_view> named(listed.begin(), listed.end());
  Table kept{table.name};
  std::vector<const Column*> moved;
  for (const Column& column : table.columns) {
    if (named.contains(column.name()) == unpivot.all_but.has_value()) {
      kept.columns.push_back(column);
    } else {
      moved.push_back(&column);
    }
  }
  if ((unpivot.all_but ? kept.columns.size() : moved.size()) < named.size()) {
    for (const std::string& name : listed) table.at(name);
  }

  auto headers = std::make_shared<Dictionary>();
  ColumnBuilder values;
  std::vector<std::vector<Code>> recoded;
  for (const Column* column : moved) {
    headers->add(column->name());
    auto& codes = recoded.emplace_back(column->dictionary().size());
    for (Code code = 0; code < codes.size(); ++code) codes[code] = values.intern(column->dictionary()[code]);
  }
  std::vector<std::uint32_t> rows;
  std::vector<Code> names;
  for (std::uint32_t row = 0; row < table.rows(); ++row) {
    for (Code i = 0; i < moved.size(); ++i) {
      const Code value = recoded[i][moved[i]->codes()[row]];
      if (value == kMissing) continue;
      rows.push_back(row);
      names.push_back(i + 1);
      values.add_code(value);
    }
  }
  Table result = kept.take(rows);
  result.columns.emplace_back(ColumnSpec{unpivot.name_column}, std::move(headers), std::move(names));
  result.columns.push_back(std::move(values).finish({unpivot.value_column}));
  return result;
}

}  // namespace autoprep
