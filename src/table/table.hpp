#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table/column.hpp"

namespace autoprep {

// A table, one batch of a table's rows, or a sample of them. Cheap to copy.
struct Table {
  std::string name;
  std::vector<Column> columns;
  // If only a sample is held: the rows of the whole table.
  std::optional<std::uint64_t> sampled_from;

  std::size_t rows() const { return columns.empty() ? 0 : columns.front().size(); }
  std::uint64_t all_rows() const { return sampled_from.value_or(rows()); }
  std::vector<std::string> column_names() const;
  std::vector<ColumnSpec> specs() const;
  std::optional<std::size_t> find(std::string_view column) const;
  // Throws an InputError that suggests the nearest name.
  const Column& at(std::string_view column) const;
  // The given rows, in that order.
  Table take(const std::vector<std::uint32_t>& row_numbers) const;
};

// Column names from header cells: white space collapsed, a blank one as Column<position>, and a repeat (in any letter
// case) with the suffix _2, _3 and so on.
std::vector<std::string> unique_names(const std::vector<std::string>& header);

// A table from a header and rows of text, with formats inferred and values made plain.
Table make_table(std::string name, const std::vector<std::string>& header,
                 const std::vector<std::vector<std::string>>& rows);

// `wanted`, with a number added if one of the names already is that.
std::string unused_name(const std::string& wanted, std::vector<std::string> names);

}  // namespace autoprep
