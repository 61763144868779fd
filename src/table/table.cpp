#include "table/table.hpp"

#include <unordered_map>
#include <unordered_set>

#include "base/error.hpp"
#include "base/text.hpp"

namespace autoprep {

std::vector<std::string> Table::column_names() const {
  std::vector<std::string> names;
  names.reserve(columns.size());
  for (const Column& column : columns) names.push_back(column.name());
  return names;
}

std::vector<ColumnSpec> Table::specs() const {
  std::vector<ColumnSpec> result;
  result.reserve(columns.size());
  for (const Column& column : columns) result.push_back(column.spec);
  return result;
}

std::optional<std::size_t> Table::find(std::string_view column) const {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].name() == column) return i;
  }
  return std::nullopt;
}

const Column& Table::at(std::string_view column) const {
  if (const auto position = find(column)) return columns[*position];
  throw InputError("table " + in_quotes(name) + " has no column " + in_quotes(column) + "." +
                   suggest_name(column, column_names()));
}

Table Table::take(const std::vector<std::uint32_t>& row_numbers) const {
  Table result{name};
  for (const Column& column : columns) result.columns.push_back(column.take(row_numbers));
  return result;
}

std::vector<std::string> unique_names(const std::vector<std::string>& header) {
  std::vector<std::string> names;
  std::unordered_set<std::string> taken;
  std::unordered_map<std::string, int> repeats;
  for (const std::string& cell : header) {
    std::string stem = collapse_space(cell);
    if (stem.empty()) stem = "Column" + std::to_string(names.size() + 1);
    std::string name = stem;
    while (!taken.insert(fold_case(name)).second) name = stem + "_" + std::to_string(++repeats[fold_case(stem)] + 1);
    names.push_back(std::move(name));
  }
  return names;
}

Table make_table(std::string name, const std::vector<std::string>& header,
                 const std::vector<std::vector<std::string>>& rows) {
  Table table{std::move(name)};
  for (const std::string& column_name : unique_names(header)) {
    const std::size_t position = table.columns.size();
    ColumnBuilder builder;
    for (const auto& row : rows) builder.add(position < row.size() ? std::string_view(row[position]) : "");
    const Column column = std::move(builder).finish({column_name});
    table.columns.push_back(respell(column, infer_format(column)));
  }
  return table;
}

std::string unused_name(const std::string& wanted, std::vector<std::string> names) {
  names.push_back(wanted);
  return unique_names(names).back();
}

}  // namespace autoprep
