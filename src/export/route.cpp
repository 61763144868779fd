#include "export/route.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "export/code.hpp"
#include "export/parts_as_one.hpp"
#include "export/respelling.hpp"
#include "ops/reshaping.hpp"
#include "run/run.hpp"

namespace autoprep {
namespace {

// The position, counted from 1, of the last name that unique_names may have made up; 0 if there is none.
std::size_t last_made_up_name(const std::vector<std::string>& names) {
  const Names written = names_as_written(names);
  return names.rend() - std::mismatch(names.rbegin(), names.rend(), written.rbegin(), written.rend()).first;
}

std::string unreadable_spelling(const std::vector<ColumnSpec>& columns) {
  const auto odd = std::ranges::find_if(columns, [](const ColumnSpec& each) { return !respelling_of(each.format); });
  return odd == columns.end() ? "" : "no one date pattern reads column " + in_quotes(odd->name);
}

std::string obstacle_to_layout(const TablePlan& table, const Engine& engine) {
  const Source& source = table.source;
  if (!engine.reads_layouts) {
    if (!source.is_delimited()) return "it is not a CSV file";
    const bool has_own_names = last_made_up_name(names_of(table.columns)) == 0 && table.columns.size() > 1;
    if (source.plain_body && has_own_names && engine.reads_plain_body != nullptr && engine.reads_plain_body(source))
      return {};
    if (source.dialect.encoding != Dialect{}.encoding) return "it is in " + source.dialect.encoding;
    return "it isn't known to be strict CSV with one header line and nothing to leave out";
  }
  if (!engine.sees_sheet_structure && source.format == "xlsx") {
    if (!source.plain_body) return "it may have cells that are merged down, or that only their format explains";
    if (std::ranges::count(source.notes, kTotalsRowNote) > 0) return "it has a totals row";
  }
  const auto layout = coded_layout(table);
  return std::holds_alternative<std::string>(layout) ? std::get<std::string>(layout) : "";
}

std::string obstacle_to_reading(const TablePlan& table, const Engine& engine) {
  const Source& source = table.source;
  if (source.gzipped && !engine.reads_gzip) return "it is compressed";
  if (std::string obstacle = source.regular ? "" : obstacle_to_layout(table, engine); !obstacle.empty())
    return obstacle;
  if (std::ranges::any_of(source.path, is_control)) return "its path holds a control character";
  return unreadable_spelling(table.columns);
}

std::string obstacle_to_steps(const TablePlan& table, const Engine& engine) {
  std::vector<ColumnSpec> columns = table.columns;
  bool in_order = true;
  for (const Step& step : table.steps) {
    const OperatorInfo& info = info_of(step.operation);
    if (info.needs_order && !in_order)
      return "its " + std::string(info.name) + " needs the order of rows that a step has made";
    in_order = in_order && (engine.keeps_row_order || (info.batchwise && !info.multiplies_rows) ||
                            !link_table(step.operation).empty());
    if (std::string odd = unreadable_spelling(step.retypes); !odd.empty()) return odd;
    // A reshaping step needs two more columns while it works.
    if (columns.size() + 2 > engine.most_columns) return "it has too many columns on the way";
    columns = columns_after(columns, step);
    if (std::string odd = unreadable_spelling(step.makes); !odd.empty()) return odd;
    if (!info.columns_from_data || engine.names_columns_from_data) continue;
    const std::string name(operation_name(step.operation));
    if (hides_its_columns(step)) return "the plan doesn't list the columns of its " + name;
    const std::size_t kept = columns.size() - step.makes.size();
    if (last_made_up_name(names_of(columns)) > kept) return "the labels of its " + name + " may be blank or repeated";
  }
  return {};
}

RecipeInput staged_input(std::string_view folder, const std::string& table, const std::vector<ColumnSpec>& columns) {
  return {.path = std::string(folder) + "/" + output_file_name(table), .staged = true, .columns = names_of(columns)};
}

void add_layout(RecipeInput& input, const TablePlan& table, const Engine& engine) {
  const Source& source = table.source;
  if (source.regular) return;
  if (!engine.reads_layouts) {
    input.skip_rows = source.layout.skip_rows;
    if (!source.dialect.is_standard()) input.encoding = source.dialect.encoding;
    return;
  }
  input.layout = std::get<CodedLayout>(coded_layout(table));
  for (const ColumnSpec& column : table.columns) {
    if (!table.source.is_delimited() && column.format.type == ValueType::text && column.format.digits > 0)
      input.code_digits[column.name] = column.format.digits;
  }
}

void add_respell_stage(Recipe& recipe, std::vector<ColumnSpec> columns, const std::vector<std::string>& names) {
  std::erase_if(columns, [](const ColumnSpec& column) { return !needs_respelling(column); });
  if (!columns.empty()) recipe.stages.push_back({RespellStage{std::move(columns)}, names, names});
}

// If a table starts with an unpivot of columns that are spelled alike, takes them out of `columns` and returns their
// format. Their cells are then made plain after the step: once, and also in a column that is new.
std::optional<ValueFormat> defer_respelling(const TablePlan& table, std::vector<ColumnSpec>& columns) {
  const auto* unpivot = table.steps.empty() ? nullptr : std::get_if<Unpivot>(&table.steps.front().operation);
  if (unpivot == nullptr) return std::nullopt;
  std::vector<ColumnSpec> kept = columns_after(columns, {*unpivot});
  kept.resize(kept.size() - 2);
  const std::vector<std::string> kept_names = names_of(kept);
  std::vector<ColumnSpec> moved = columns;
  std::erase_if(moved, [&](const ColumnSpec& column) { return std::ranges::count(kept_names, column.name) > 0; });
  auto common = common_format(moved);
  if (!common || !needs_respelling({"", *common})) return std::nullopt;
  columns = std::move(kept);
  return common;
}

void add_stage(Recipe& recipe, decltype(RecipeStage::action) action, Names after) {
  Names before = recipe.stages.empty() ? recipe.input.columns : recipe.stages.back().after;
  recipe.stages.push_back({std::move(action), std::move(before), std::move(after)});
}

// Adds the stages of an operation, and of the columns that it leaves out.
void add_operation_stages(Recipe& recipe, const Operation& operation, const std::vector<ColumnSpec>& before,
                          const Names& after) {
  const Names totals = is_tidying(operation) ? Names() : columns_in_role(operation, Field::drops);
  if (!totals.empty()) add_stage(recipe, DropColumnsStage{totals}, names_of(specs_without(before, totals)));
  const auto* split = std::get_if<SplitRows>(&operation);
  const bool makes_link = split != nullptr && !split->key.empty();
  if (makes_link) {
    Names needed = names_of(split->kept(before));
    needed.push_back(split->columns.front());
    add_stage(recipe, KeepColumnsStage{needed}, needed);
  }
  add_stage(recipe, operation, after);
  if (makes_link) add_stage(recipe, DropMissingStage{split->name_column}, after);
}

// Of the columns that have to be there next month too.
void add_header_guard(Recipe& recipe, const TablePlan& table, const Names& in_all_parts) {
  const ColumnChanges changes = column_changes(table);
  Names needed = recipe.input.layout ? in_all_parts : names_as_written(in_all_parts);
  std::erase_if(needed, [&](const std::string& name) { return changes.may_come_and_go(name); });
  if (recipe.input.has_parts) recipe.input.in_each_part = needed;
  HeaderGuardStage guard{needed, in_all_parts.size() == 1};
  if (!changes.takes_all_but) guard.most_columns = recipe.input.columns.size();
  if (!needed.empty()) add_stage(recipe, guard, recipe.input.columns);
}

// Plain already, but the next period's values may have decimals.
std::vector<ColumnSpec> widened(std::vector<ColumnSpec> columns, const Step& step) {
  const auto* unpivot = std::get_if<Unpivot>(&step.operation);
  for (ColumnSpec& column : columns) {
    const bool holds_values = unpivot != nullptr && unpivot->all_but && column.name == unpivot->value_column;
    if (holds_values && column.format.type == ValueType::integer) column.format.type = ValueType::number;
  }
  return columns;
}

void add_stages(Recipe& recipe, const TablePlan& table) {
  std::vector<ColumnSpec> respelled = table.columns;
  for (ColumnSpec& column : respelled) {
    // `apply` has made these plain, but for what doesn't fit its type.
    if (recipe.input.staged) column.format = {.type = column.format.type};
  }
  std::optional<ValueFormat> deferred = defer_respelling(table, respelled);
  add_respell_stage(recipe, std::move(respelled), recipe.input.columns);
  std::vector<ColumnSpec> columns = table.columns;
  for (const Step& step : table.steps) {
    if (!link_table(step.operation).empty()) continue;
    const std::vector<ColumnSpec> before = std::exchange(columns, columns_after(columns, step));
    const std::vector<std::string> names = names_of(columns);
    add_operation_stages(recipe, step.operation, before, names);
    add_respell_stage(recipe, step.retypes, names);
    std::vector<ColumnSpec> made = widened(step.makes, step);
    if (deferred) {
      add_respell_stage(recipe, {{names.back(), *deferred}}, names);
      recipe.stages.push_back({DropMissingStage{names.back()}, names, names});
      if (!made.empty() && made.back().format.plain && made.back().format.type == deferred->type) made.pop_back();
      deferred.reset();
    }
    add_respell_stage(recipe, std::move(made), names);
  }
}

std::vector<ColumnSpec> widened_result(const TablePlan& table) {
  std::vector<ColumnSpec> result = result_columns(table);
  for (const Step& step : table.steps) result = widened(std::move(result), step);
  for (const TablePlan& part : table.parts) {
    for (const ColumnSpec& own : result_columns(part)) {
      const auto whole = std::ranges::find(result, own.name, &ColumnSpec::name);
      if (whole != result.end()) whole->format.digits = std::max(whole->format.digits, own.format.digits);
    }
  }
  return result;
}

Recipe from_applied_table(const TablePlan& table, const Engine& engine, const std::string& obstacle) {
  Recipe recipe{.table = table.name, .result = widened_result(table)};
  recipe.input = staged_input(kAppliedFolder, table.name, recipe.result);
  add_stages(recipe, {.columns = recipe.result});
  recipe.notes.push_back(engine.name + " can't repeat its " + (table.append ? "append (" : "steps (") + obstacle +
                         "), so the code reads the finished table that `autoprep apply` writes.");
  return recipe;
}

Recipe route_append(const TablePlan& whole, const Append& append, const Plan& plan, const Engine& engine) {
  const std::variant<TablePlan, std::string> found = parts_as_one(whole, plan, engine);
  const auto* table = std::get_if<TablePlan>(&found);
  if (table == nullptr) return from_applied_table(whole, engine, std::get<std::string>(found));
  const auto is_untidy = [&](const TablePlan& part) {
    const auto is_changed = [&](const ColumnSpec& column) {
      return engine.fit_column_name != nullptr && engine.fit_column_name(column.name) != column.name;
    };
    return last_made_up_name(names_of(part.columns)) > 0 || std::ranges::any_of(part.columns, is_changed);
  };
  TablePlan shared = *table;
  shared.columns = columns_in_all(whole.parts);
  for (const std::string& obstacle :
       {obstacle_to_steps(*table, engine), unreadable_spelling(table->columns), obstacle_to_reading(shared, engine),
        std::string(std::ranges::any_of(whole.parts, is_untidy) ? "a part has blank or repeated names" : "")}) {
    if (!obstacle.empty()) return from_applied_table(whole, engine, obstacle);
  }
  Recipe recipe{.table = whole.name, .result = widened_result(whole)};
  recipe.input = {.path = table->source.path,
                  .delimiter = table->source.dialect.delimiter,
                  .columns = names_of(table->columns),
                  .has_parts = true,
                  .numbered = append.pattern.value().numbered,
                  .label_column = append.label_column};
  add_layout(recipe.input, shared, engine);
  add_header_guard(recipe, *table, names_of(shared.columns));
  add_stages(recipe, *table);
  add_stage(recipe, KeepColumnsStage{names_of(recipe.result)}, names_of(recipe.result));
  return recipe;
}

}  // namespace

Recipe route_table(const TablePlan& table, const Plan& plan, const Engine& engine) {
  if (table.append) return route_append(table, *table.append, plan, engine);
  if (const std::string obstacle = obstacle_to_steps(table, engine); !obstacle.empty())
    return from_applied_table(table, engine, obstacle);
  Recipe recipe{.table = table.name, .result = widened_result(table)};
  if (const std::string obstacle = obstacle_to_reading(table, engine); !obstacle.empty()) {
    recipe.input = staged_input(kRawFolder, table.link_of.empty() ? table.name : table.link_of, table.columns);
    recipe.notes.push_back(engine.name + " can't read " + table.source.path + " as the plan did (" + obstacle +
                           "), so the code reads the table that `autoprep apply --raw` writes.");
  } else {
    recipe.input = {table.source.path, false, table.source.dialect.delimiter, names_of(table.columns)};
    recipe.input.untidy_columns = last_made_up_name(recipe.input.columns);
    add_layout(recipe.input, table, engine);
    add_header_guard(recipe, table, recipe.input.columns);
  }
  add_stages(recipe, table);
  return recipe;
}

}  // namespace autoprep
