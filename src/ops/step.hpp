#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ops/operation.hpp"
#include "table/table.hpp"

namespace autoprep {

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
  // Columns that stay and get another format, as one of dates does once its subtitles are gone.
  std::vector<ColumnSpec> retypes{};

  bool operator==(const Step&) const = default;
};

// True where only the data can tell the columns after a step, as for a pivot without `makes`.
bool hides_its_columns(const Step& step);

// The one implementation of the operators. Throws InputError.
Table run_step(const Table& table, const Step& step);
// The same for one batch after another.
Table run_step(const Table& batch, const Step& step, Carried& carried);

// For a step with a link table, the one that turns a table of these columns into that link table.
Step link_step(Step step, const Names& columns);

// The columns after a step, from the plan alone.
std::vector<ColumnSpec> columns_after(const std::vector<ColumnSpec>& before, const Step& step);

// Runs an operation for the first time: fills in `step.makes` from the result, and returns what run_step would.
// Of a step with a link table, settle its link_step.
Table settle_step(const Table& table, Step& step, const FormatOptions& options = {});

}  // namespace autoprep
