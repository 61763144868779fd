#pragma once

#include "table/table.hpp"

// What several operators need in order to run.
namespace autoprep {

// Numbers the rows so that those with the same texts in all the columns share a number, in order of first appearance.
std::vector<std::uint32_t> group_rows(const std::vector<Column>& columns, std::size_t rows);

// Refuses a result that is past the limits, before it is built.
void require_reshape_fits(const Table& table, std::string_view operation, std::size_t rows, std::size_t columns);

}  // namespace autoprep
