#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "ops/expression.hpp"
#include "table/table.hpp"

namespace autoprep {

// Result: the other columns, then the name and the value. Each row's cells stay together, in the table's column order.
struct Unpivot {
  std::vector<std::string> columns;
  std::string name_column;
  std::string value_column;
  // Where set, the step takes every column but these, so that next year's column is taken too.
  std::optional<std::vector<std::string>> all_but;

  bool operator==(const Unpivot&) const = default;
};

// Result: the other columns, then one for each name (through unique_names). Rows and names keep the order in which
// they first appear. A missing value in another column identifies a row like any value; a missing name is an error.
struct Pivot {
  std::string name_column;
  std::string value_column;

  bool operator==(const Pivot&) const = default;
};

// The new header is the first column with its name on top, through unique_names.
struct Transpose {
  bool operator==(const Transpose&) const = default;
};

// Result: all columns, then the new one.
struct Derive {
  std::string column;
  Expression expression;

  bool operator==(const Derive&) const = default;
};

using Operation = std::variant<Unpivot, Pivot, Transpose, Derive>;

// A runner-up to a step; without an operation, leaving the table as it is.
struct StepAlternative {
  std::optional<Operation> operation;
  double probability = 0;

  bool operator==(const StepAlternative&) const = default;
};

struct Step {
  Operation operation;
  double probability = 1;
  // The columns that the step makes, in order (all of them for a transpose). Right after the step, those whose format
  // is not plain or lists missing values are respelled: an unpivoted header 01/02/2019 becomes 2019-02-01.
  std::vector<ColumnSpec> makes;
  bool pinned = false;  // By a hint.
  std::vector<StepAlternative> alternatives;

  bool operator==(const Step&) const = default;
};

// "unpivot", "pivot", "transpose" or "derive".
std::string_view operation_name(const Operation& operation);

// True if the operation gives the same rows when it runs on a table batch by batch.
bool is_row_wise(const Operation& operation);

// The one implementation of the operators. Throws InputError.
Table run_step(const Table& table, const Step& step);

// The columns after a step, from the plan alone.
std::vector<ColumnSpec> columns_after(const std::vector<ColumnSpec>& before, const Step& step);

// Runs an operation for the first time: fills in `step.makes` from the result, and returns what run_step would.
Table settle_step(const Table& table, Step& step, const FormatOptions& options = {});

}  // namespace autoprep
