// Branch  Measure  Amount        Branch  Budget  Staff
// Quay    Budget   900      ->   Quay    900     7
// Quay    Staff    7
#include <unordered_map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ops/operators.hpp"

namespace autoprep {
namespace {

// The first row of each group.
std::vector<std::uint32_t> first_rows(const std::vector<std::uint32_t>& groups) {
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < groups.size(); ++row) {
    if (groups[row] == rows.size()) rows.push_back(row);
  }
  return rows;
}

[[noreturn]] void refuse_pivot_row(const Table& table, std::size_t row, const std::string& cause) {
  throw InputError("table " + in_quotes(table.name) + ", data row " + with_commas(row + 1) + ": " + cause +
                   ". Correct or remove that row, or take the pivot out of the plan.");
}

}  // namespace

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

Table apply_operation(const Table& table, const Pivot& pivot) {
  const Column& names = table.at(pivot.name_column);
  const Column& values = table.at(pivot.value_column);
  Table kept{table.name};
  for (const Column& column : table.columns) {
    if (&column != &names && &column != &values) kept.columns.push_back(column);
  }
  const auto new_row = group_rows(kept.columns, table.rows());
  const auto new_column = group_rows({names}, table.rows());
  const auto row_starts = first_rows(new_row);
  const auto column_starts = first_rows(new_column);
  require_reshape_fits(table, "pivot", row_starts.size(), kept.columns.size() + column_starts.size());

  constexpr std::uint32_t kNoRow = UINT32_MAX;
  std::vector<std::vector<std::uint32_t>> origins(column_starts.size(), std::vector(row_starts.size(), kNoRow));
  for (std::uint32_t row = 0; row < table.rows(); ++row) {
    if (names[row].empty()) refuse_pivot_row(table, row, in_quotes(names.name()) + " is empty, so it names no column");
    if (values[row].empty()) continue;
    std::uint32_t& origin = origins[new_column[row]][new_row[row]];
    if (origin != kNoRow) {
      refuse_pivot_row(table, row,
                       "two values for one pivot cell of " + in_quotes(names[row]) + ", " + in_quotes(values[origin]) +
                           " (row " + with_commas(origin + 1) + ") and " + in_quotes(values[row]));
    }
    origin = row;
  }

  std::vector<std::string> header = kept.column_names();
  for (const std::uint32_t row : column_starts) header.emplace_back(names[row]);
  header = unique_names(header);
  Table result = kept.take(row_starts);
  for (const auto& rows : origins) {
    ColumnBuilder builder;
    for (const std::uint32_t row : rows) builder.add(row == kNoRow ? "" : values[row]);
    result.columns.push_back(std::move(builder).finish({header[result.columns.size()]}));
  }
  return result;
}

}  // namespace autoprep
