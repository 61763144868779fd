#pragma once

#include "table/table.hpp"

// What several operators need in order to run.
namespace autoprep {

// Numbers the rows so that those with the same texts in all the columns share a number, in order of first appearance.
std::vector<std::uint32_t> group_rows(const std::vector<Column>& columns, std::size_t rows);

// Without the columns of these names.
std::vector<ColumnSpec> specs_without(std::vector<ColumnSpec> columns, const std::vector<std::string>& names);
Table table_without(Table table, const std::vector<std::string>& names);

// ", leaving out the total ...", or nothing.
std::string dropped_totals_in_words(const std::vector<std::string>& totals);

// Refuses a result that is past the limits, before it is built.
void require_reshape_fits(const Table& table, std::string_view operation, std::size_t rows, std::size_t columns);

}  // namespace autoprep
