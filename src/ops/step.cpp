#include "ops/step.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/error.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

std::vector<ColumnSpec> kept_columns(std::vector<ColumnSpec> columns, const Operation& operation) {
  return std::visit([&](const auto& op) { return op.kept(std::move(columns)); }, operation);
}

struct Applied {
  Table table;
  std::size_t first_made;
};

Applied apply_any(const Table& table, const Operation& operation, Carried& carried) {
  const std::vector<ColumnSpec> kept = kept_columns(table.specs(), operation);
  for (const std::string& name : columns_in_role(operation, Field::makes)) {
    if (std::ranges::find(kept, name, &ColumnSpec::name) == kept.end()) continue;
    throw InputError("table " + in_quotes(table.name) + " already has a column " + in_quotes(name) + ", which its " +
                     std::string(operation_name(operation)) + " step would make. Give the new column another name.");
  }
  const auto run = [&]<typename Op>(const Op& op) {
    if constexpr (Op::info.needs_order) {
      return op.run_on(table, carried);
    } else {
      return op.run(table);
    }
  };
  return {std::visit(run, operation), kept.size()};
}

void give_format(Column& column, const ValueFormat& format) {
  if (!format.plain || !format.missing.empty()) column = respell(column, format);
  column.spec.format = format;
}

}  // namespace

bool hides_its_columns(const Step& step) { return info_of(step.operation).columns_from_data && step.makes.empty(); }

Table run_step(const Table& table, const Step& step) {
  Carried carried;
  return run_step(table, step, carried);
}

Table run_step(const Table& batch, const Step& step, Carried& carried) {
  if (!link_table(step.operation).empty()) return batch;
  Applied applied = apply_any(batch, step.operation, carried);
  for (const ColumnSpec& retyped : step.retypes) {
    if (const auto at = applied.table.find(retyped.name)) give_format(applied.table.columns[*at], retyped.format);
  }
  std::unordered_map<std::string_view, const ValueFormat*> formats;
  for (const ColumnSpec& made : step.makes) formats.emplace(made.name, &made.format);
  for (std::size_t i = applied.first_made; i < applied.table.columns.size(); ++i) {
    Column& column = applied.table.columns[i];
    if (const auto found = formats.find(column.name()); found != formats.end()) give_format(column, *found->second);
  }
  return std::move(applied.table);
}

Step link_step(Step step, const Names& columns) {
  step.operation = std::get<SplitRows>(step.operation).as_link(columns);
  return step;
}

std::vector<ColumnSpec> columns_after(const std::vector<ColumnSpec>& before, const Step& step) {
  if (!link_table(step.operation).empty()) return before;
  std::vector<ColumnSpec> after = kept_columns(before, step.operation);
  for (ColumnSpec& column : after) {
    const auto retyped = std::ranges::find(step.retypes, column.name, &ColumnSpec::name);
    if (retyped != step.retypes.end()) column.format = retyped->format;
  }
  after.insert(after.end(), step.makes.begin(), step.makes.end());
  if (step.makes.empty()) {
    for (std::string& name : columns_in_role(step.operation, Field::makes)) after.push_back({std::move(name)});
  }
  return after;
}

Table settle_step(const Table& table, Step& step, const FormatOptions& options) {
  // Numbers that were read as such have a decimal point by now, whatever their file had.
  const bool plain_numbers = std::ranges::find(table.columns, ValueType::number, &Column::type) != table.columns.end();
  const FormatOptions used = plain_numbers ? FormatOptions{.date_order = options.date_order} : options;
  Carried carried;
  Applied applied = apply_any(table, step.operation, carried);
  step.makes.clear();
  step.retypes.clear();
  for (std::size_t i = 0; i < applied.first_made && info_of(step.operation).retypes; ++i) {
    Column& column = applied.table.columns[i];
    if (column.type() != ValueType::text ||
        std::ranges::count(columns_in_role(step.operation, Field::reads), column.name()) == 0) {
      continue;
    }
    const ValueFormat format = infer_format(column, used);
    if (format.type == ValueType::text) continue;
    give_format(column, format);
    step.retypes.push_back({column.name(), format});
  }
  for (std::size_t i = applied.first_made; i < applied.table.columns.size(); ++i) {
    Column& column = applied.table.columns[i];
    give_format(column, infer_format(column, used));
    step.makes.push_back(column.spec);
  }
  return std::move(applied.table);
}

}  // namespace autoprep
