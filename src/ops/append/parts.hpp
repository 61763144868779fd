#pragma once

#include <optional>

#include "ops/operation.hpp"

// Tables that are parts of one. Their columns go by name, in any letter case.
namespace autoprep {

struct Parts {
  std::vector<Table> tables;
  Names labels;
  std::string label_column;

  // The widest, and of those the longest.
  const Table& lead() const;
  // `label_column`, or another name if a part has a column of that one.
  std::string free_label_column() const;
  // The label, then the others in the order of their first appearance, each of a type that holds all its values.
  std::vector<ColumnSpec> columns() const;
  // All rows, or a sample: the lead's columns first and the label last, unless a column says the same already.
  Table put_together(const std::string& name) const;
};

std::optional<std::size_t> find_in_any_case(const Names& names, const std::string& wanted);

// An operation on a part of the `lead` columns, for a part that has its `own`. Nothing if it has no work there.
std::optional<Operation> fit_to_part(Operation operation, const Names& lead, const Names& own);

// A part's rows with just these columns. One that the part lacks is empty, or holds the label.
Table conformed(const Table& rows, const std::vector<ColumnSpec>& columns, const std::string& label_column,
                const std::string& label);

}  // namespace autoprep
