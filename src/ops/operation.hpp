#pragma once

#include <concepts>
#include <variant>

#include "ops/derive/derive.hpp"
#include "ops/fill_down/fill_down.hpp"
#include "ops/pivot/pivot.hpp"
#include "ops/split_rows/split_rows.hpp"
#include "ops/subtitles/subtitles.hpp"
#include "ops/transpose/transpose.hpp"
#include "ops/unpivot/unpivot.hpp"
#include "ops/unpivot_groups/unpivot_groups.hpp"

namespace autoprep {

// All that an operator must have. Nothing has a default, so nothing can be forgotten.
template <typename Op>
concept Operator = std::regular<Op> &&
    requires(const Op op, const Table& table, const Names& names, const PaintedColumns& shown, const Context& context) {
  { Op::info } -> std::convertible_to<OperatorInfo>;
  { Op::recipe } -> std::convertible_to<ModelRecipe>;
  // The result, with the new columns last and as text. Throws InputError.
  { op.run(table) } -> std::same_as<Table>;
  // The columns that it passes on, which come first in the result.
  { op.kept(table.specs()) } -> std::same_as<std::vector<ColumnSpec>>;
  // Whether a hint that forbids the operator on this column forbids this step.
  { op.works_on(names.front()) } -> std::same_as<bool>;
  // `names` are the table's columns in the plan.
  { op.on_column_changes(names) } -> std::same_as<ColumnChanges>;
  { op.in_words() } -> std::same_as<std::string>;
  { op.paint(shown) } -> std::same_as<StepPaint>;
  // With the fields filled in that a plan may leave out. Throws InputError if the fields don't fit together.
  { op.settled() } -> std::same_as<Op>;
  // With the fields filled in that a hint or a truth file left open. Throws InputError.
  { op.completed(context) } -> std::same_as<Op>;
} &&(!Op::info.reshapes.value || requires { &Op::propose; });

template <Operator... Ops>
using OneOperator = std::variant<Ops...>;

// The list of operators.
using Operation = OneOperator<Unpivot, Pivot, Transpose, Derive, FillDown, Subtitles, UnpivotGroups, SplitRows>;

// One of each, with empty fields.
const std::vector<Operation>& all_operators();
std::vector<std::string> operator_names();

const OperatorInfo& info_of(const Operation& operation);
std::string_view operation_name(const Operation& operation);
std::string_view operation_kind(const Operation& operation);
// Whether it is no form of one of the paper's steps.
bool is_tidying(const Operation& operation);
// The first version of the plan format that can say it.
int plan_version_of(const Operation& operation);
// The name of the link table that it makes; empty if it works on its own table.
std::string link_table(const Operation& operation);

// Calls visit(const Field&, value) for each field; the values may be changed if the operation may.
template <typename AnyOperation, typename Visit>
void for_each_field(AnyOperation& operation, const Visit& visit) {
  std::visit([&]<typename Op>(Op& op) { Op::fields(op, visit); }, operation);
}

// The columns that one field names.
struct FieldColumns {
  Field field;
  Names names;
  bool is_list = false;
};

// Without the optional fields that aren't set.
std::vector<FieldColumns> columns_by_field(const Operation& operation);
Names columns_in_role(const Operation& operation, Field::Role role);

// A column that two fields name, though it can have only one role, or be made only once.
struct FieldClash {
  std::string first_field;
  std::string second_field;
  std::string column;
  bool in_lists = false;
};

std::optional<FieldClash> find_clash(const Operation& operation);

std::string describe(const Operation& operation);
ColumnChanges on_column_changes(const Operation& operation, const Names& planned);
Operation settled(const Operation& operation);
Operation completed(const Operation& operation, const Context& context);

}  // namespace autoprep
