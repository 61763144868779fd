// A prediction from first to last: build each table's plausible steps (StepTrees), score the joins between all their
// results (ScoredJoins), search for the best whole (Forest), then choose and measure the joins.

#include "predict/predict.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/parallel.hpp"
#include "base/phrases.hpp"
#include "predict/choose_joins.hpp"
#include "predict/constraints.hpp"
#include "predict/measure_join.hpp"
#include "predict/model_list.hpp"

namespace autoprep {
namespace {

constexpr int kMostRounds = 4;
constexpr double kLeastAlternative = 0.03;
constexpr std::size_t kMostAlternatives = 3;

void warn_of_missing_models(const ModelSet& models, std::vector<std::string>& warnings) {
  std::vector<std::string> missing;
  for (const ListedModel& model : listed_models()) {
    if (models.find(model.name) == nullptr) missing.emplace_back(model.name);
  }
  if (missing.empty()) return;
  warnings.push_back("the model folder has no model for " + describe_names(missing, missing.size()) +
                     ", so the plan was made without. Train it again with `autoprep train`, or leave out --models.");
}

void check_columns_in_hints(const StepTrees& trees, const ScoredJoins& scored, const Hints& hints) {
  if (hints.origin.empty()) return;
  std::map<std::string, std::vector<std::string>> known;
  for (std::size_t state = 0; state < trees.catalog().size(); ++state) {
    const Table& table = trees.catalog()[state].table;
    std::ranges::copy(table.column_names(), std::back_inserter(known[table.name]));
    for (const Step& step : scored.derives(state)) known[table.name].push_back(std::get<Derive>(step.operation).column);
  }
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
    const Solution solution = solve(forest.graph, options.solver);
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

void keep_best_alternatives(std::vector<StepAlternative>& alternatives) {
  std::erase_if(alternatives, [](const StepAlternative& other) { return other.probability < kLeastAlternative; });
  std::ranges::stable_sort(alternatives, std::greater(), &StepAlternative::probability);
  alternatives.resize(std::min(alternatives.size(), kMostAlternatives));
}

Step reshape_step(const StepTrees& trees, std::size_t state) {
  Step step = trees[state].step;
  if (step.pinned) return step;
  const StepNode& parent = trees[trees[state].parent.value()];
  step.alternatives.push_back({std::nullopt, parent.no_step_probability()});
  for (const Proposal& other : parent.proposals) {
    if (other.operation != step.operation) step.alternatives.push_back({other.operation, other.probability});
  }
  keep_best_alternatives(step.alternatives);
  return step;
}

Step derive_step(const ScoredJoins& scored, std::size_t state, std::size_t which) {
  Step step = scored.derives(state)[which];
  const Derive& derive = std::get<Derive>(step.operation);
  step.alternatives.push_back({std::nullopt, 1 - step.probability});
  for (const JoinCandidate& c : scored.outdone()) {
    for (const KeySide* side : {&c.from, &c.to}) {
      if (side->state != state || !side->program || side->program == derive.expression) continue;
      step.alternatives.push_back({Derive{derive.column, *side->program}, c.probability});
    }
  }
  keep_best_alternatives(step.alternatives);
  return step;
}

// Writes down a preparation's steps, and returns the table that they make. A derived key that nothing joins is left
// out.
Table plan_steps(TablePlan& plan, const Preparation& preparation, const StepTrees& trees, const ScoredJoins& scored,
                 const std::vector<Join>& joins) {
  Table table = trees.catalog()[preparation.state].table;
  for (const std::size_t state : trees.lineage(preparation.state)) plan.steps.push_back(reshape_step(trees, state));
  for (const Proposal& other : trees[preparation.state].proposals)
    plan.alternatives.push_back({other.operation, other.probability});
  for (std::size_t i = 0; i < scored.derives(preparation.state).size(); ++i) {
    Step step = derive_step(scored, preparation.state, i);
    const auto is_key = [&](const JoinEnd& end) {
      return end.table == table.name && std::ranges::count(end.columns, std::get<Derive>(step.operation).column) > 0;
    };
    if (std::ranges::none_of(joins, [&](const Join& join) { return is_key(join.from) || is_key(join.to); })) {
      plan.alternatives.push_back({step.operation, step.probability});
      continue;
    }
    table = reshape_held(table, step, {});
    plan.steps.push_back(std::move(step));
  }
  keep_best_alternatives(plan.alternatives);
  return table;
}

}  // namespace

Plan predict(const Project& project, const Models& models, const PredictOptions& options) {
  Plan plan{.models = models.identity(), .skipped = project.skipped, .warnings = project.warnings};
  plan.search = {std::string(mode_name(options.mode)), std::string(solver_name(options.solver)), options.depth};
  std::vector<Table> tables;
  std::vector<std::string> names;
  for (const ProjectTable& read : project.tables) {
    const Table& table = tables.emplace_back(read.table);
    names.push_back(table.name);
    plan.tables.push_back({table.name, read.source, table.all_rows(), table.specs(), table.sampled_from.has_value()});
  }
  check_hinted_tables(options.hints, names);
  warn_of_missing_models(models.set(), plan.warnings);

  StepTrees trees(tables, models.set(), options);
  const ScoredJoins scored(trees, models.set(), options);
  check_columns_in_hints(trees, scored, options.hints);
  std::vector<Join> fixed = fixed_joins(project, options.hints, plan.warnings);
  const std::vector<Preparation> chosen = search(trees, scored, fixed, options, plan.search);
  plan.joins = choose_joins(chosen, trees, scored, std::move(fixed), models.set(), options.min_probability);

  std::map<std::string, Table> results;
  for (std::size_t i = 0; i < tables.size(); ++i)
    results[names[i]] = plan_steps(plan.tables[i], chosen[i], trees, scored, plan.joins);
  parallel_for(plan.joins.size(), [&](std::size_t i) {
    Join& join = plan.joins[i];
    measure_join(join, results.at(join.from.table), results.at(join.to.table));
  });
  return plan;
}

}  // namespace autoprep
