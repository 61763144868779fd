#include "export/route.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/text.hpp"
#include "export/code.hpp"
#include "export/respelling.hpp"
#include "run/run.hpp"

namespace autoprep {
namespace {

std::vector<std::string> spec_names(const std::vector<ColumnSpec>& columns) {
  return texts_of(columns, &ColumnSpec::name);
}

// The position, counted from 1, of the last name that unique_names may have made up; 0 if there is none.
std::size_t last_made_up_name(const std::vector<std::string>& names) {
  std::unordered_set<std::string> earlier;
  std::size_t last = 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string name = fold_case(names[i]);
    const std::size_t mark = name.find_last_not_of("0123456789");
    const bool suffixed = mark < name.size() - 1 && name[mark] == '_' && earlier.contains(name.substr(0, mark));
    if (suffixed || names[i] == "Column" + std::to_string(i + 1)) last = i + 1;
    earlier.insert(name);
  }
  return last;
}

std::string unreadable_spelling(const std::vector<ColumnSpec>& columns) {
  const auto odd = std::ranges::find_if(columns, [](const ColumnSpec& each) { return !respelling_of(each.format); });
  return odd == columns.end() ? "" : "no one date pattern reads column " + in_quotes(odd->name);
}

std::string obstacle_to_reading(const TablePlan& table, const Engine& engine) {
  const Source& source = table.source;
  if (!source.is_delimited()) return "it is not a CSV file";
  if (source.gzipped && !engine.reads_gzip) return "it is compressed";
  if (source.dialect.encoding != Dialect{}.encoding) return "it is in " + source.dialect.encoding;
  if (!source.regular) return "it isn't known to be strict CSV with one header line and nothing to leave out";
  if (std::ranges::any_of(source.path, is_control)) return "its path holds a control character";
  return unreadable_spelling(table.columns);
}

std::string obstacle_to_steps(const TablePlan& table, const Engine& engine) {
  std::vector<ColumnSpec> columns = table.columns;
  for (const Step& step : table.steps) {
    // A reshaping step needs two more columns while it works.
    if (columns.size() + 2 > engine.most_columns) return "it has too many columns on the way";
    columns = columns_after(columns, step);
    if (std::string odd = unreadable_spelling(step.makes); !odd.empty()) return odd;
    if (!info_of(step.operation).columns_from_data || engine.names_columns_from_data) continue;
    const std::string name(operation_name(step.operation));
    if (hides_its_columns(step)) return "the plan doesn't list the columns of its " + name;
    const std::size_t kept = columns.size() - step.makes.size();
    if (last_made_up_name(spec_names(columns)) > kept) return "the labels of its " + name + " may be blank or repeated";
  }
  return {};
}

RecipeInput staged_input(std::string_view folder, const std::string& table, const std::vector<ColumnSpec>& columns) {
  return {.path = std::string(folder) + "/" + output_file_name(table), .staged = true, .columns = spec_names(columns)};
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
  const std::vector<std::string> kept_names = spec_names(kept);
  std::vector<ColumnSpec> moved = columns;
  std::erase_if(moved, [&](const ColumnSpec& column) { return std::ranges::count(kept_names, column.name) > 0; });
  if (!unpivot->all_but && std::ranges::none_of(moved, needs_respelling)) return std::nullopt;
  auto common = common_format(moved);
  if (!common || !needs_respelling({"", *common})) return std::nullopt;
  columns = std::move(kept);
  return common;
}

void add_stages(Recipe& recipe, const TablePlan& table) {
  std::optional<ValueFormat> deferred;
  if (!recipe.input.staged) {
    std::vector<ColumnSpec> respelled = table.columns;
    deferred = defer_respelling(table, respelled);
    add_respell_stage(recipe, std::move(respelled), recipe.input.columns);
  }
  std::vector<ColumnSpec> columns = table.columns;
  for (const Step& step : table.steps) {
    RecipeStage stage{.action = step.operation, .before = spec_names(columns)};
    columns = columns_after(columns, step);
    const std::vector<std::string> names = stage.after = spec_names(columns);
    recipe.stages.push_back(std::move(stage));
    if (deferred) {
      add_respell_stage(recipe, {{names.back(), *deferred}}, names);
      recipe.stages.push_back({DropMissingStage{names.back()}, names, names});
      deferred.reset();
    }
    add_respell_stage(recipe, step.makes, names);
  }
}

// The next period's values may have decimals, which a cast to an integer would round.
std::vector<ColumnSpec> widened_result(const TablePlan& table) {
  std::vector<ColumnSpec> result = result_columns(table);
  for (const Step& step : table.steps) {
    const auto* unpivot = std::get_if<Unpivot>(&step.operation);
    if (unpivot == nullptr || !unpivot->all_but) continue;
    const auto value = std::ranges::find(result, unpivot->value_column, &ColumnSpec::name);
    if (value != result.end() && value->format.type == ValueType::integer) value->format.type = ValueType::number;
  }
  return result;
}

}  // namespace

Recipe route_table(const TablePlan& table, const Engine& engine) {
  Recipe recipe{.table = table.name, .result = widened_result(table)};
  if (const std::string obstacle = obstacle_to_steps(table, engine); !obstacle.empty()) {
    recipe.input = staged_input(kAppliedFolder, table.name, recipe.result);
    recipe.notes.push_back(engine.name + " can't repeat its steps (" + obstacle +
                           "), so the code reads the finished table that `autoprep apply` writes.");
    return recipe;
  }
  if (const std::string obstacle = obstacle_to_reading(table, engine); !obstacle.empty()) {
    recipe.input = staged_input(kRawFolder, table.name, table.columns);
    recipe.notes.push_back(engine.name + " can't read " + table.source.path + " as the plan did (" + obstacle +
                           "), so the code reads the table that `autoprep apply --raw` writes.");
  } else {
    recipe.input = {table.source.path, false, table.source.dialect.delimiter, spec_names(table.columns)};
    recipe.input.untidy_columns = last_made_up_name(recipe.input.columns);
  }
  add_stages(recipe, table);
  return recipe;
}

}  // namespace autoprep
