#include "ops/step.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "ops/operators.hpp"

namespace autoprep {
namespace {

// The columns that an operation passes on. They come first in its result.
std::vector<ColumnSpec> kept_columns(std::vector<ColumnSpec> columns, const Operation& operation) {
  if (const auto* unpivot = std::get_if<Unpivot>(&operation)) {
    const auto& listed = unpivot->all_but ? *unpivot->all_but : unpivot->columns;
    const std::unordered_set<std::string_view> named(listed.begin(), listed.end());
    std::erase_if(columns, [&](const ColumnSpec& c) { return named.contains(c.name) != unpivot->all_but.has_value(); });
  } else if (const auto* pivot = std::get_if<Pivot>(&operation)) {
    std::erase_if(columns,
                  [&](const ColumnSpec& c) { return c.name == pivot->name_column || c.name == pivot->value_column; });
  } else if (std::holds_alternative<Transpose>(operation)) {
    columns.clear();
  }
  return columns;
}

// The new columns that an operation names itself; a pivot and a transpose take theirs from the data.
std::vector<std::string> named_columns(const Operation& operation) {
  if (const auto* unpivot = std::get_if<Unpivot>(&operation)) return {unpivot->name_column, unpivot->value_column};
  if (const auto* derive = std::get_if<Derive>(&operation)) return {derive->column};
  return {};
}

struct Applied {
  Table table;
  std::size_t first_made;
};

Applied apply_any(const Table& table, const Operation& operation) {
  const std::vector<ColumnSpec> kept = kept_columns(table.specs(), operation);
  for (const std::string& name : named_columns(operation)) {
    if (std::ranges::find(kept, name, &ColumnSpec::name) == kept.end()) continue;
    throw InputError("table " + in_quotes(table.name) + " already has a column " + in_quotes(name) + ", which its " +
                     std::string(operation_name(operation)) + " step would make. Give the new column another name.");
  }
  return {std::visit([&](const auto& op) { return apply_operation(table, op); }, operation), kept.size()};
}

void give_format(Column& column, const ValueFormat& format) {
  if (!format.plain || !format.missing.empty()) column = respell(column, format);
  column.spec.format = format;
}

}  // namespace

std::string_view operation_name(const Operation& operation) {
  constexpr std::array<std::string_view, std::variant_size_v<Operation>> kNames{"unpivot", "pivot", "transpose",
                                                                                "derive"};
  return kNames[operation.index()];
}

bool is_row_wise(const Operation& operation) {
  return std::holds_alternative<Unpivot>(operation) || std::holds_alternative<Derive>(operation);
}

void require_reshape_fits(const Table& table, std::string_view operation, std::size_t rows, std::size_t columns) {
  if (columns <= limits::kColumns && rows * columns <= limits::kReshapedCells) return;
  throw InputError("table " + in_quotes(table.name) + ": its " + std::string(operation) + " would make " +
                   counted(rows, "row") + " of " + counted(columns, "column") + ", past the limit of " +
                   counted(limits::kColumns, "column") + " and " + counted(limits::kReshapedCells, "cell") +
                   ". Split the table, or take the step out of the plan.");
}

Table run_step(const Table& table, const Step& step) {
  Applied applied = apply_any(table, step.operation);
  std::unordered_map<std::string_view, const ValueFormat*> formats;
  for (const ColumnSpec& made : step.makes) formats.emplace(made.name, &made.format);
  for (std::size_t i = applied.first_made; i < applied.table.columns.size(); ++i) {
    Column& column = applied.table.columns[i];
    if (const auto found = formats.find(column.name()); found != formats.end()) give_format(column, *found->second);
  }
  return std::move(applied.table);
}

std::vector<ColumnSpec> columns_after(const std::vector<ColumnSpec>& before, const Step& step) {
  std::vector<ColumnSpec> after = kept_columns(before, step.operation);
  after.insert(after.end(), step.makes.begin(), step.makes.end());
  if (step.makes.empty()) {
    for (std::string& name : named_columns(step.operation)) after.push_back({std::move(name)});
  }
  return after;
}

Table settle_step(const Table& table, Step& step, const FormatOptions& options) {
  // Numbers that were read as such have a decimal point by now, whatever their file had.
  const bool plain_numbers = std::ranges::find(table.columns, ValueType::number, &Column::type) != table.columns.end();
  const FormatOptions used = plain_numbers ? FormatOptions{.date_order = options.date_order} : options;
  Applied applied = apply_any(table, step.operation);
  step.makes.clear();
  for (std::size_t i = applied.first_made; i < applied.table.columns.size(); ++i) {
    Column& column = applied.table.columns[i];
    give_format(column, infer_format(column, used));
    step.makes.push_back(column.spec);
  }
  return std::move(applied.table);
}

}  // namespace autoprep
