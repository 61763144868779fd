// A prediction from first to last: put parts together (Whole), build each table's plausible steps (StepTrees), score
// the joins between all their results (ScoredJoins), search for the best whole (Forest), then choose the joins and
// write all down.

#include "predict/predict.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "base/phrases.hpp"
#include "base/text.hpp"
#include "plan/whole.hpp"
#include "predict/alike_tables.hpp"
#include "predict/choose_joins.hpp"
#include "predict/constraints.hpp"
#include "predict/doubts.hpp"
#include "predict/exact_keys.hpp"
#include "predict/lone_tables.hpp"
#include "predict/model_list.hpp"
#include "predict/overlap_doubts.hpp"
#include "predict/row_doubts.hpp"
#include "predict/unit_doubts.hpp"
#include "predict/value_doubts.hpp"
#include "predict/write_down.hpp"

namespace autoprep {
namespace {

constexpr int kMostRounds = 4;

void warn_of_missing_models(const ModelSet& models, std::vector<std::string>& warnings) {
  std::vector<std::string> missing;
  for (const ListedModel& model : listed_models()) {
    if (models.find(model.name) == nullptr) missing.emplace_back(model.name);
  }
  if (missing.empty()) return;
  warnings.push_back("the model folder has no model for " + describe_names(missing, missing.size()) +
                     ", so the plan was made without. Train it again with `autoprep train`, or leave out --models.");
}

void check_names_in_hints(const StepTrees& trees, const ScoredJoins& scored, const Hints& hints) {
  if (hints.origin.empty()) return;
  std::map<std::string, std::vector<std::string>> known;
  for (std::size_t state = 0; state < trees.catalog().size(); ++state) {
    const Table& table = trees.catalog()[state].table;
    std::ranges::copy(table.column_names(), std::back_inserter(known[table.name]));
    for (const Step& step : scored.derives(state)) known[table.name].push_back(std::get<Derive>(step.operation).column);
  }
  Names tables;
  for (const auto& [table, columns] : known) tables.push_back(table);
  check_hinted_tables(hints, tables);
  for (const auto& [table, columns] : known) check_hinted_columns(hints, table, columns);
}

// The paper's Algorithm 3: prune by the best solution so far, score what is left again, and solve until nothing
// changes. The optimistic mode stops after the first solution.
std::vector<Preparation> search(StepTrees& trees, const ScoredJoins& scored, const std::vector<Join>& fixed,
                                const PredictOptions& options, SearchReport& report) {
  const bool has_reshapes = trees.catalog().size() > trees.catalog().owners();
  const bool context_matters = has_reshapes && trees.catalog().owners() > 1;
  std::vector<bool> visible(trees.catalog().size(), true);
  if (context_matters) trees.rescore(visible, Mode::optimistic);
  std::vector<Preparation> chosen;
  for (report.rounds = 1;; ++report.rounds) {
    const Forest forest = grow_forest(trees, scored, fixed, options);
    Solution solution = solve(forest.graph, options.solver);
    shape_alike(forest, trees, solution);
    report.cost = solution.cost;
    report.proven_optimal = solution.proven_optimal;
    report.kou_fell_back = solution.kou_fell_back;
    const std::vector<Preparation> before = std::exchange(chosen, {});
    for (const std::size_t leaf : solution.leaves) chosen.push_back(forest.preparations[leaf]);
    if (options.mode == Mode::optimistic || !context_matters || chosen == before || report.rounds == kMostRounds)
      return chosen;

    const std::vector<bool> feasible = feasible_leaves(forest.graph, solution);
    visible.assign(visible.size(), false);
    for (std::size_t leaf = 0; leaf < feasible.size(); ++leaf) {
      if (feasible[leaf]) visible[forest.preparations[leaf].state] = true;
    }
    trees.rescore(visible, Mode::precise);
  }
}

// Unless the hints have pinned or forbidden them.
std::vector<Join> with_link_joins(std::vector<Join> fixed, const std::vector<Join>& links, const Hints& hints) {
  for (const Join& link : links) {
    const auto is_it = [&](const Join& join) { return forbids({join.from, join.to}, link.from, link.to); };
    if (allows_join(hints, link.from, link.to) && std::ranges::none_of(fixed, is_it)) fixed.push_back(link);
  }
  return fixed;
}

// A declared key names a part, which is no table of the search once a pinned append has taken it in.
std::vector<Join> joins_that_are_facts(const Project& project, const Hints& hints, std::vector<std::string>& warnings) {
  std::vector<Join> joins = fixed_joins(project, hints, warnings);
  for (const AppendHint& append : hints.pinned_appends) {
    std::erase_if(joins, [&](const Join& join) {
      return std::ranges::count(append.tables, join.from.table) + std::ranges::count(append.tables, join.to.table) > 0;
    });
  }
  return joins;
}

// A reader of version 1 refuses an operator that it doesn't know, even as a runner-up.
void drop_later_alternatives(Plan& plan) {
  const auto is_later = [](const StepAlternative& other) {
    return other.operation && plan_version_of(*other.operation) > 1;
  };
  for (TablePlan& table : plan.tables) {
    std::erase_if(table.alternatives, is_later);
    for (Step& step : table.steps) std::erase_if(step.alternatives, is_later);
  }
}

// Parts are alike, so the first with doubtful rows speaks for all.
void warn_of_rows(const Project& project, const Whole& whole, Plan& plan) {
  for (const std::size_t part : whole.members) {
    const Table& table = project.tables[part].table;
    const std::vector<const Column*> labels = labels_of_crosstab(table, plan.tables[part]);
    std::vector<std::string> doubts = doubts_about_rows(table, plan.tables[part]);
    std::ranges::move(doubts_about_values(table, plan.tables[part]), std::back_inserter(doubts));
    std::ranges::move(doubts_about_overlap(table, labels), std::back_inserter(doubts));
    std::ranges::move(doubts_about_units(table, plan.tables[part], labels), std::back_inserter(doubts));
    if (doubts.empty()) continue;
    std::ranges::move(doubts, std::back_inserter(plan.warnings));
    return;
  }
}

Plan predict_once(const Project& project, const Models& models, const PredictOptions& options) {
  Plan plan{.models = models.identity(), .skipped = project.skipped, .warnings = project.warnings};
  plan.search = {std::string(mode_name(options.mode)), std::string(solver_name(options.solver)), options.depth};
  for (const ProjectTable& read : project.tables) {
    const Table& table = read.table;
    plan.tables.push_back({table.name, read.source, table.all_rows(), table.specs(), table.sampled_from.has_value()});
  }
  warn_of_missing_models(models.set(), plan.warnings);

  const std::vector<Whole> wholes = choose_wholes(project, models.set(), options, plan.warnings);
  StepTrees trees(wholes, models.set(), options);
  const ScoredJoins scored(trees, models.set(), options);
  check_names_in_hints(trees, scored, options.hints);
  std::vector<Join> fixed = joins_that_are_facts(project, options.hints, plan.warnings);
  Decision decision{wholes, trees, scored, search(trees, scored, fixed, options, plan.search)};
  fixed = with_link_joins(std::move(fixed), settle_links(decision), options.hints);
  const ChosenJoins joins =
      choose_joins(decision.chosen, trees, scored, std::move(fixed), models.set(), options.min_probability);
  write_down(decision, joins.taken, plan);
  if (!project.root.empty()) count_keys_exactly(project.root, plan);

  std::ranges::copy(trees.warnings(), std::back_inserter(plan.warnings));
  std::ranges::move(doubts_about(plan), std::back_inserter(plan.warnings));
  std::ranges::move(doubts_about(joins), std::back_inserter(plan.warnings));
  std::ranges::move(doubts_about_lone_tables(trees.catalog(), decision.chosen, joins.taken, options.hints),
                    std::back_inserter(plan.warnings));
  for (const Whole& whole : wholes) warn_of_rows(project, whole, plan);
  if (version_needed(plan) == 1) drop_later_alternatives(plan);
  return plan;
}

// Without the tables that version 1 can't find.
Project project_of_version_1(Project project) {
  std::erase_if(project.tables, [&](const ProjectTable& read) {
    if (version_needed(read.source) == 1) return false;
    project.warnings.push_back(read.source.path + ": table " + in_quotes(read.table.name) +
                               " is left out, as version 1 of the plan can't read a part of a sheet or file.");
    return true;
  });
  if (project.tables.empty())
    throw InputError(project.warnings.back() + " No other table is left. Leave out --plan-version.");
  return project;
}

bool is_tiny(const Project& project) {
  constexpr std::size_t kTinyColumns = 32;
  constexpr std::size_t kTinyCells = 2'000;
  std::size_t columns = 0;
  std::size_t cells = 0;
  for (const ProjectTable& read : project.tables) {
    columns += read.table.columns.size();
    cells += read.table.columns.size() * read.table.all_rows();
  }
  return columns <= kTinyColumns && cells <= kTinyCells;
}

}  // namespace

Plan predict(const Project& project, const Models& models, const PredictOptions& options) {
  const WorkingAlone alone(is_tiny(project));
  if (options.plan_version > 1) return predict_once(project, models, options);
  PredictOptions unbound = options;
  unbound.plan_version = PredictOptions().plan_version;
  Plan full = predict_once(project, models, unbound);
  if (version_needed(full) == 1) return full;
  Plan plan = predict_once(project_of_version_1(project), models, options);
  std::ranges::move(left_undone(full), std::back_inserter(plan.warnings));
  return plan;
}

}  // namespace autoprep
