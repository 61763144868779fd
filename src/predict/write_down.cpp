#include "predict/write_down.hpp"

#include <array>
#include <map>
#include <set>

#include "base/parallel.hpp"
#include "predict/main_joins.hpp"
#include "predict/measure_join.hpp"

namespace autoprep {
namespace {

constexpr double kLeastAlternative = 0.03;
constexpr std::size_t kMostAlternatives = 3;

void keep_best_alternatives(std::vector<StepAlternative>& alternatives) {
  std::erase_if(alternatives, [](const StepAlternative& other) { return other.probability < kLeastAlternative; });
  std::ranges::stable_sort(alternatives, std::greater(), &StepAlternative::probability);
  alternatives.resize(std::min(alternatives.size(), kMostAlternatives));
}

// Its runners-up are its rivals, and not the steps that come before or after it.
Step reshape_step(const StepTrees& trees, std::size_t state) {
  Step step = trees[state].step;
  if (step.pinned) return step;
  const auto turn = [](const Operation& operation) {
    return is_tidying(operation) ? info_of(operation).turn.value : 0;
  };
  double none = 1;
  for (const Proposal& other : trees[trees[state].parent.value()].proposals) {
    if (turn(other.operation) != turn(step.operation)) continue;
    none *= 1 - other.probability;
    if (other.operation != step.operation) step.alternatives.push_back({other.operation, other.probability});
  }
  step.alternatives.insert(step.alternatives.begin(), {std::nullopt, none});
  keep_best_alternatives(step.alternatives);
  return step;
}

Step derive_step(const ScoredJoins& scored, std::size_t state, std::size_t which) {
  Step step = scored.derives(state)[which];
  const Derive& derive = std::get<Derive>(step.operation);
  step.alternatives.push_back({std::nullopt, 1 - step.probability});
  // Its runners-up are other ways to meet the same column.
  const auto sides = [](const JoinCandidate& c) {
    return std::array{std::pair(&c.from, &c.to), std::pair(&c.to, &c.from)};
  };
  std::set<ColumnRef> partners;
  for (const JoinCandidate& c : scored.derived()) {
    for (const auto& [side, other] : sides(c)) {
      if (side->state == state && side->program == derive.expression) partners.insert(other->first());
    }
  }
  for (const JoinCandidate& c : scored.outdone()) {
    for (const auto& [side, other] : sides(c)) {
      if (side->state != state || !side->program || side->program == derive.expression ||
          !partners.contains(other->first()))
        continue;
      const Operation rival = Derive{derive.column, *side->program};
      if (std::ranges::count(step.alternatives, std::optional(rival), &StepAlternative::operation) == 0)
        step.alternatives.push_back({rival, c.probability});
    }
  }
  keep_best_alternatives(step.alternatives);
  return step;
}

// A table after its steps, and likewise its parts, or itself as its only one.
struct Prepared {
  Table table;
  std::vector<Table> parts;
};

// Writes down the steps of one whole, for each of its members.
class StepWriter {
 public:
  StepWriter(const Decision& decision, std::size_t tree, Plan& plan)
      : decision_(decision),
        trees_(decision.trees),
        whole_(decision.wholes[tree]),
        state_(decision.chosen[tree].state),
        plan_(plan),
        result_{trees_.catalog()[state_].table, trees_[state_].parts.tables} {
    add_links(tree);
    for (const std::size_t state : trees_.lineage(state_)) {
      add_reshape(state);
      add_links(state);
    }
    for (const Proposal& other : trees_[state_].proposals) not_taken(other);
  }

  // A derived key that nothing joins is left out.
  Prepared finish(const std::vector<Join>& joins) && {
    Names keys;
    for (const Join& join : joins) {
      for (const JoinEnd* end : {&join.from, &join.to}) {
        if (end->table == whole_.table.name) keys.insert(keys.end(), end->columns.begin(), end->columns.end());
      }
    }
    std::vector<Step> derives;
    for (std::size_t i = 0; i < decision_.scored.derives(state_).size(); ++i) {
      Step step = derive_step(decision_.scored, state_, i);
      if (std::ranges::count(keys, std::get<Derive>(step.operation).column) == 0) {
        not_taken({step.operation, {}, step.probability});
        continue;
      }
      std::ranges::move(columns_in_role(step.operation, Field::reads), std::back_inserter(keys));
      derives.push_back(std::move(step));
    }
    if (whole_.append) add_append(keys);
    for (const Step& step : derives) add_derive(step);
    keep_best_alternatives(member(0).alternatives);
    if (!whole_.append) result_.parts = {result_.table};
    return std::move(result_);
  }

 private:
  TablePlan& member(std::size_t i) { return plan_.tables[whole_.members[i]]; }
  void not_taken(const Proposal& other) { member(0).alternatives.push_back({other.operation, other.probability}); }

  // The runners-up stand once, with the first part.
  void add_to_part(std::size_t i, Step own, const Step& of_whole) {
    own.probability = of_whole.probability;
    own.pinned = of_whole.pinned;
    if (i == 0) own.alternatives = of_whole.alternatives;
    member(i).steps.push_back(std::move(own));
  }

  void add_reshape(std::size_t state) {
    const StepNode& node = trees_[state];
    const Step step = reshape_step(trees_, state);
    for (const Proposal* passed : trees_[node.parent.value()].passed_over_by(step.operation)) not_taken(*passed);
    if (!whole_.append) member(0).steps.push_back(step);
    for (std::size_t i = 0; i < node.part_steps.size(); ++i) {
      if (const std::optional<Step>& own = node.part_steps[i]) add_to_part(i, *own, step);
    }
  }

  void add_links(std::size_t state) {
    const Parts& parts = trees_[state].parts;
    for (const Preparation& preparation : decision_.chosen) {
      const StepNode& link = trees_[preparation.state];
      if (link.link_of != state) continue;
      if (!link.parent) {
        not_taken(link.proposals.front());
        continue;
      }
      const Step step = reshape_step(trees_, preparation.state);
      if (!whole_.append) member(0).steps.push_back(step);
      for (std::size_t i = 0; i < parts.tables.size(); ++i) {
        const auto own = fit_to_part(step.operation, parts.lead().column_names(), parts.tables[i].column_names());
        if (own) add_to_part(i, {.operation = *own, .makes = step.makes}, step);
      }
    }
  }

  // A label that a join needs is made in each part, so that the part's joins name only its own columns.
  void add_append(const Names& keys) {
    Append& append = plan_.appends.emplace_back(whole_.append.value());
    append.columns = trees_[state_].parts.columns();
    append.label_column = append.columns.front().name;
    if (!result_.table.find(append.label_column) || std::ranges::count(keys, append.label_column) == 0) return;
    for (std::size_t i = 0; i < result_.parts.size(); ++i) {
      const Step step{Derive{append.label_column, Expression::constant(append.labels[i])},
                      append.probability,
                      {append.columns.front()}};
      result_.parts[i] = run_step(result_.parts[i], step);
      member(i).steps.push_back(step);
    }
  }

  void add_derive(Step step) {
    result_.table = reshape_held(result_.table, step, {});
    if (!whole_.append) return member(0).steps.push_back(step);
    plan_.appends.back().columns.push_back({step.makes.front().name, {.type = step.makes.front().format.type}});
    for (std::size_t i = 0; i < result_.parts.size(); ++i) {
      const auto operation = fit_to_part(step.operation, {}, result_.parts[i].column_names());
      if (!operation) continue;
      const Step own{.operation = *operation, .makes = step.makes};
      result_.parts[i] = run_step(result_.parts[i], own);
      add_to_part(i, own, step);
    }
  }

  const Decision& decision_;
  const StepTrees& trees_;
  const Whole& whole_;
  std::size_t state_;
  Plan& plan_;
  Prepared result_;
};

std::optional<JoinEnd> end_in_part(const JoinEnd& end, const Table& part) {
  JoinEnd own{part.name};
  const Names names = part.column_names();
  for (const std::string& name : end.columns) {
    const std::optional<std::size_t> at = find_in_any_case(names, name);
    if (!at) return std::nullopt;
    own.columns.push_back(names[*at]);
  }
  return own;
}

// Each referring part joins those parts of the key side in which it finds keys, or else the first. All have the
// cardinality of the whole.
std::vector<Join> joins_of_parts(const Join& whole, const Prepared& from, const Prepared& to) {
  if (from.parts.size() == 1 && to.parts.size() == 1) return {whole};
  std::vector<Join> joins;
  for (const Table& referring : from.parts) {
    std::vector<Join> own;
    for (const Table& keys : to.parts) {
      const std::optional<JoinEnd> from_end = end_in_part(whole.from, referring);
      const std::optional<JoinEnd> to_end = end_in_part(whole.to, keys);
      if (!from_end || !to_end) continue;
      Join join{.from = *from_end,
                .to = *to_end,
                .probability = whole.probability,
                .origin = whole.origin,
                .secondary = whole.secondary};
      measure_join(join, referring, keys);
      join.cardinality = whole.cardinality;
      if (!own.empty() && join.evidence.matched == 0) continue;
      if (own.size() == 1 && own.front().evidence.matched == 0) own.clear();
      own.push_back(std::move(join));
    }
    std::ranges::move(own, std::back_inserter(joins));
  }
  if (!joins.empty()) joins.front().alternatives = whole.alternatives;
  return joins;
}

}  // namespace

std::vector<Join> settle_links(Decision& decision) {
  const StepTrees& trees = decision.trees;
  std::vector<Join> joins;
  for (Preparation& preparation : decision.chosen) {
    const StepNode& link = trees[preparation.state];
    if (!link.link_of || !link.parent) continue;
    const auto& split = std::get<SplitRows>(link.step.operation);
    const Table& own = trees.catalog()[decision.chosen[trees[*link.link_of].tree].state].table;
    if (std::ranges::all_of(split.key, [&](const std::string& name) { return own.find(name).has_value(); })) {
      joins.push_back(
          {.from = {split.into, split.key}, .to = {own.name, split.key}, .probability = link.step.probability});
    } else if (!link.step.pinned) {
      preparation.state = *link.parent;
    }
  }
  return joins;
}

void write_down(const Decision& decision, std::vector<Join> joins, Plan& plan) {
  std::map<std::string, Prepared> results;
  for (std::size_t tree = 0; tree < decision.chosen.size(); ++tree) {
    const Table& table = decision.trees.catalog()[decision.chosen[tree].state].table;
    results[table.name] =
        tree < decision.wholes.size() ? StepWriter(decision, tree, plan).finish(joins) : Prepared{table, {table}};
  }
  std::vector<PlacedJoin> placed(joins.size());
  parallel_for(joins.size(), [&](std::size_t i) {
    const Table& from = results.at(joins[i].from.table).table;
    measure_join(joins[i], from, results.at(joins[i].to.table).table);
    placed[i] = {&joins[i], from.find(joins[i].from.columns.front()).value()};
  });
  mark_secondary_joins(placed);
  std::vector<std::vector<Join>> measured(joins.size());
  parallel_for(joins.size(), [&](std::size_t i) {
    measured[i] = joins_of_parts(joins[i], results.at(joins[i].from.table), results.at(joins[i].to.table));
  });
  for (std::vector<Join>& own : measured) std::ranges::move(own, std::back_inserter(plan.joins));
}

}  // namespace autoprep
