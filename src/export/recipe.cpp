#include "export/recipe.hpp"

#include <algorithm>
#include <filesystem>
#include <unordered_set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "export/code.hpp"
#include "export/route.hpp"
#include "plan/describe.hpp"

namespace autoprep {
namespace {

std::string shell_word(const std::string& word) {
  const auto is_safe = [](char c) {
    return is_letter(c) || is_digit(c) || c == '/' || c == '.' || c == '_' || c == '-';
  };
  return std::ranges::all_of(word, is_safe) ? word : "'" + replace_all(word, "'", R"('\'')") + "'";
}

// Gives the engine's names to those that it can't take as they are, next to the others.
void fit_names(const std::vector<std::string>& names, FitName fit, std::map<std::string, std::string>& renamed) {
  if (fit == nullptr) return;
  NamePool pool;
  std::vector<const std::string*> misfits;
  for (const std::string& name : names) {
    if (const auto known = renamed.find(name); known != renamed.end()) pool.claim(known->second);
  }
  for (const std::string& name : names) {
    if (!renamed.contains(name) && (fit(name) != name || !pool.try_claim(name))) misfits.push_back(&name);
  }
  for (const std::string* name : misfits) renamed[*name] = pool.claim(fit(*name));
}

std::string describe_renaming(const Recipe& recipe) {
  std::vector<std::string> changes;
  if (recipe.name != recipe.table) changes.push_back("the table is called " + in_quotes(recipe.name));
  for (const ColumnSpec& column : recipe.result) {
    const std::string& name = recipe.column(column.name);
    if (name != column.name) changes.push_back("column " + in_quotes(column.name) + " is called " + in_quotes(name));
  }
  return join_texts(changes, ", ");
}

void require_columns_fit(const Recipe& recipe, const TablePlan& table, const Engine& engine) {
  const std::string subject = "table " + in_quotes(recipe.table);
  if (recipe.result.size() > engine.most_columns) {
    throw InputError(subject + " has " + counted(recipe.result.size(), "column") + ", and " + engine.name + " allows " +
                     with_commas(engine.most_columns) + ". Unpivot or split the table, or leave it out of the plan.");
  }
  if (engine.needs_result_columns && (table.columns.empty() || std::ranges::any_of(table.steps, hides_its_columns))) {
    throw InputError(subject + ": the plan doesn't list all its columns, which " + engine.name +
                     " needs. Make the plan with `autoprep predict`, pinning your steps in a hints file.");
  }
}

}  // namespace

const std::string& Recipe::column(const std::string& planned) const {
  const auto found = renamed.find(planned);
  return found == renamed.end() ? planned : found->second;
}

bool Recipe::takes_new_columns() const {
  return std::ranges::any_of(stages, [](const RecipeStage& stage) {
    const auto* operation = std::get_if<Operation>(&stage.action);
    return operation != nullptr && on_column_changes(*operation, stage.before).takes_all_but;
  });
}

std::string Recipe::spare_column(const std::string& wanted) const {
  NamePool names;
  for (const std::string& planned : input.columns) names.try_claim(column(planned));
  for (const RecipeStage& stage : stages) {
    for (const std::string& planned : stage.after) names.try_claim(column(planned));
  }
  return names.claim(wanted);
}

Export Recipes::to_export() const {
  Export result{.warnings = warnings};
  for (const Recipe& recipe : tables) {
    if (!recipe.input.staged) result.own_readings[recipe.table] = recipe.input.layout.has_value();
  }
  return result;
}

const Recipe& Recipes::at(const std::string& table) const {
  const auto found = std::ranges::find(tables, table, &Recipe::table);
  if (found == tables.end()) throw InputError("a join names the table " + in_quotes(table) + ", which the plan lacks.");
  return *found;
}

std::string Recipes::input_path(const Recipe& recipe) const {
  return below_folder(recipe.input.staged ? staging : root, recipe.input.path);
}

std::string Recipes::opening(std::string_view mark, const std::string& usage) const {
  std::string text = comment_lines(mark, "Written by autoprep export. " + usage);
  if (!commands.empty())
    text += comment_lines(mark, "Some tables are read from files that autoprep writes. First run:");
  for (const std::string& command : commands) text += std::string(mark) + "   " + printable(command) + "\n";
  return text;
}

Recipes make_recipes(const Plan& plan, const Engine& engine, const ExportOptions& options) {
  Recipes recipes{.root = options.root.empty() ? "." : options.root};
  recipes.staging = options.staging.empty() ? below_folder(recipes.root, kStagingFolder) : options.staging;
  std::map<std::string, std::string> table_names;
  fit_names(texts_of(plan.tables, &TablePlan::name), engine.fit_table_name, table_names);
  for (const TablePlan& table : plan.tables) {
    Recipe& recipe = recipes.tables.emplace_back(route_table(table, plan, engine));
    require_columns_fit(recipe, table, engine);
    recipe.name = table_names.try_emplace(table.name, table.name).first->second;
    fit_names(recipe.input.columns, engine.fit_column_name, recipe.renamed);
    for (const RecipeStage& stage : recipe.stages) fit_names(stage.after, engine.fit_column_name, recipe.renamed);
    if (const std::string changes = describe_renaming(recipe); !changes.empty()) {
      recipe.notes.push_back(engine.name + " can't take every name, so " + changes + ".");
    }
    for (const std::string& note : recipe.notes) {
      recipes.warnings.push_back(printable("table " + in_quotes(table.name) + ": " + note));
    }
  }
  const bool has_appends =
      std::ranges::any_of(plan.tables, [](const TablePlan& table) { return table.append.has_value(); });
  for (const std::string_view folder : {kRawFolder, kAppliedFolder}) {
    const auto reads_there = [&](const Recipe& each) {
      return each.input.staged && each.input.path.starts_with(folder);
    };
    if (std::ranges::none_of(recipes.tables, reads_there)) continue;
    recipes.commands.push_back("autoprep apply PLAN " + shell_word(recipes.root) +
                               (folder == kRawFolder ? " --raw" : "") + (has_appends ? " --combined-only" : "") +
                               " --no-formula-guard -o " +
                               shell_word(below_folder(recipes.staging, std::string(folder))));
    recipes.warnings.push_back(printable("before the exported code, run: " + recipes.commands.back()));
  }
  return recipes;
}

std::string below_folder(const std::string& folder, const std::string& path) {
  const bool is_on_windows = folder.starts_with("\\\\") || (folder.size() > 2 && folder.substr(1, 2) == ":\\");
  const std::string mark = is_on_windows ? "\\" : "/";
  return folder + (folder.ends_with(mark) ? "" : mark) + replace_all(path, "/", mark);
}

ExportOptions with_absolute_folders(ExportOptions options) {
  if (options.root.empty()) options.root = ".";
  for (std::string* folder : {&options.root, &options.staging}) {
    // A drive, a share or a URL is on another machine.
    if (folder->empty() || folder->find(':') != std::string::npos || folder->starts_with("\\\\")) continue;
    *folder = std::filesystem::absolute(*folder).lexically_normal().string();
  }
  return options;
}

std::vector<std::string> spread_columns(const RecipeStage& stage) {
  const bool transposes = std::holds_alternative<Transpose>(std::get<Operation>(stage.action));
  const std::size_t kept = transposes ? 1 : stage.before.size() - 2;
  return {stage.after.begin() + static_cast<std::ptrdiff_t>(std::min(kept, stage.after.size())), stage.after.end()};
}

std::vector<std::string> moved_columns(const RecipeStage& stage) {
  const std::unordered_set<std::string_view> kept(stage.after.begin(), stage.after.end() - 2);
  std::vector<std::string> moved = stage.before;
  std::erase_if(moved, [&](const std::string& name) { return kept.contains(name); });
  return moved;
}

NameRows group_table(const UnpivotGroups& groups) {
  NameRows rows;
  for (const UnpivotGroups::Group& group : groups.groups()) {
    rows.push_back(group.labels);
    rows.back().insert(rows.back().end(), group.sources.begin(), group.sources.end());
  }
  return rows;
}

std::vector<Expression> inputs_that_count(const Expression& expression) {
  std::vector<Expression> inputs = expression.inputs;
  if (expression.kind == Expression::Kind::concatenate) std::erase(inputs, Expression::constant(""));
  return inputs;
}

bool is_lenient(const Join& join) {
  return !join.overlooks.empty() || join.evidence.estimated || join.evidence.rows == 0;
}

}  // namespace autoprep
