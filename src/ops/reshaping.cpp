#include "ops/reshaping.hpp"

#include <unordered_map>
#include <unordered_set>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/phrases.hpp"
#include "base/text.hpp"

namespace autoprep {

std::vector<std::uint32_t> group_rows(const std::vector<Column>& columns, std::size_t rows) {
  std::vector<std::uint32_t> groups(rows);
  for (const Column& column : columns) {
    // A batch's dictionary may hold one text twice.
    ColumnBuilder distinct;
    std::vector<Code> same(column.dictionary().size());
    for (Code code = 0; code < same.size(); ++code) same[code] = distinct.intern(column.dictionary()[code]);
    std::unordered_map<std::uint64_t, std::uint32_t> numbers;
    for (std::size_t row = 0; row < rows; ++row) {
      const std::uint64_t pair = std::uint64_t{groups[row]} << 32U | same[column.codes()[row]];
      groups[row] = numbers.try_emplace(pair, numbers.size()).first->second;
    }
  }
  return groups;
}

std::vector<ColumnSpec> specs_without(std::vector<ColumnSpec> columns, const std::vector<std::string>& names) {
  const std::unordered_set<std::string_view> named(names.begin(), names.end());
  std::erase_if(columns, [&](const ColumnSpec& column) { return named.contains(column.name); });
  return columns;
}

Table table_without(Table table, const std::vector<std::string>& names) {
  const std::unordered_set<std::string_view> named(names.begin(), names.end());
  std::erase_if(table.columns, [&](const Column& column) { return named.contains(column.name()); });
  return table;
}

std::string dropped_totals_in_words(const std::vector<std::string>& totals) {
  if (totals.empty()) return {};
  return (totals.size() == 1 ? ", leaving out the total " : ", leaving out the totals ") + describe_names(totals);
}

void require_reshape_fits(const Table& table, std::string_view operation, std::size_t rows, std::size_t columns) {
  if (columns <= limits::kColumns && rows * columns <= limits::kReshapedCells) return;
  throw InputError("table " + in_quotes(table.name) + ": its " + std::string(operation) + " would make " +
                   counted(rows, "row") + " of " + counted(columns, "column") + ", past the limit of " +
                   counted(limits::kColumns, "column") + " and " + counted(limits::kReshapedCells, "cell") +
                   ". Split the table, or take the step out of the plan.");
}

}  // namespace autoprep
