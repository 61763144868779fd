#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/recipe.hpp"
#include "table/table.hpp"

// The terms in which an operator describes itself. ops/operation.hpp lists what each must have.
namespace autoprep {

class Context;
struct Proposal;
struct TableTraits;

using Names = std::vector<std::string>;
using NameRows = std::vector<Names>;
// What a step that needs the order of the rows remembers from one batch to the next.
using Carried = std::vector<std::string>;

// A value without a default, so that leaving it out doesn't compile.
template <typename Value>
struct Stated {
  constexpr Stated(Value given) : value(given) {}
  constexpr operator Value() const { return value; }

  Value value;
};

struct OperatorInfo {
  std::string_view name;           // In plans, hints and truth files; also of its model.
  Stated<std::string_view> kind;   // The name of the operator of which it is a form, or else its own.
  Stated<int> number;              // By which the models know it as a previous step. From 1, and never changed.
  Stated<int> plan_version;        // The first that has it. Those of 1 are the paper's, which --depth counts.
  Stated<bool> reshapes;           // It is proposed from its own table, and truth files list it. A derive is not.
  Stated<bool> only_first;         // It is proposed only for a table as read.
  Stated<int> turn;                // It is never proposed after a step of a later turn.
  Stated<bool> batchwise;          // It can run on a table batch by batch.
  Stated<bool> needs_order;        // But only on one batch after another, through `run_on`.
  Stated<bool> columns_from_data;  // Its new columns are named by cells, so a plan knows them only from `makes`.
  Stated<bool> multiplies_rows;    // It makes up to one row for each cell that it reads.
  Stated<bool> retypes;            // It takes cells out of the columns that it reads, which may change their types.
};

// A member of an operator, as plans, hints and truth files have it. Its value is one name, a list of names, an optional
// list, a list of lists or an Expression. One that is never needed is left out of a plan while it is empty.
struct Field {
  enum Role : std::uint8_t {
    reads,  // Columns that the step works on.
    keeps,  // Columns that it leaves where they are.
    drops,  // Columns that it leaves out.
    makes,  // New columns, in the order of the result.
    says,   // Text that names no column.
  };
  enum Needed : std::uint8_t { always, in_plans, never };  // With `in_plans`, a hint may leave it open.

  const char* name;
  Stated<Role> role;
  Needed needed = always;
  std::string_view about{};  // For the JSON Schema.
  // What truth files call a new column. Without this, it goes by the columns that the step reads.
  std::string_view in_truth{};
};

// What a table's first step does about columns that come or go after the plan was made. All empty if it passes them on.
struct ColumnChanges {
  std::string_view new_column;   // Follows "a new column, which".
  std::string_view lost_column;  // Follows "a column is gone, so"; empty if `check` fails on that.
  // Where set, the step turns every other column into rows, whichever there are.
  std::optional<Names> takes_all_but;
  bool new_column_fails = false;  // In `check`, as the result would be wrong.

  bool may_come_and_go(const std::string& column) const {
    return takes_all_but && std::ranges::count(*takes_all_but, column) == 0;
  }
};

// The colours of the report's before and after. What has one colour before a step has the same after it.
enum class Tint : std::uint8_t { none, derived, headers, names, values };

struct ColumnPaint {
  Tint header = Tint::none;
  Tint cells = Tint::none;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 trips over the generated comparison with 0.
  auto operator<=>(const ColumnPaint&) const = default;
};

using TablePaint = std::map<std::string, ColumnPaint>;

struct StepPaint {
  TablePaint before;
  TablePaint after;
};

struct PaintedColumns {
  Names before;  // Of the table as read.
  Names after;   // After all its steps.
  Names fresh;   // Those of `after` that were neither read nor derived.
};

}  // namespace autoprep
