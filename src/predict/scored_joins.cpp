// Scores the candidate joins, and turns the programs of the likely derived ones into named derive steps.

#include "predict/scored_joins.hpp"

#include <algorithm>

#include "join/best_programs.hpp"
#include "join/features.hpp"
#include "join/namesakes.hpp"
#include "predict/constraints.hpp"
#include "predict/model_list.hpp"

namespace autoprep {
namespace {

constexpr double kLeastDeriveProbability = 0.05;
// Each subset of them is a leaf of the search.
constexpr std::size_t kMostDerivesForState = 5;

// Two programs between the same states are both right only as two roles of one key.
bool compete(const JoinCandidate& a, const JoinCandidate& b) {
  if (std::minmax(a.from.state, a.to.state) != std::minmax(b.from.state, b.to.state)) return false;
  return !a.to.is_same(b.to) || std::ranges::find_first_of(a.from.columns, b.from.columns) != a.from.columns.end();
}

// The model tells whether two tables join, but hardly by which program. So of two that are about as likely, the one
// that wins clearly more rows goes first. A glued key stays ahead, since a cut gains on it only by merging namesakes.
void prefer_more_rows(const Catalog& catalog, std::vector<JoinCandidate>& likeliest_first) {
  constexpr double kAboutAsLikely = 0.1;
  constexpr double kClearlyMore = 1.1;
  const auto end = std::ranges::find_if(likeliest_first, [](const JoinCandidate& c) { return c.probability < 0.5; });
  for (auto leader = likeliest_first.begin(); leader != end; ++leader) {
    if (leader->from.columns.size() > 1 || leader->to.columns.size() > 1) continue;
    const double least = leader->probability - kAboutAsLikely;
    for (auto other = leader + 1; other != end && other->probability >= least; ++other) {
      if (compete(*leader, *other) && rows_won(catalog, *other) > kClearlyMore * rows_won(catalog, *leader))
        std::rotate(leader, other, other + 1);
    }
  }
}

// A list joins by all its items or not at all, and a link table only by its item.
bool can_join_by(const KeySide& side, const StepTrees& trees) {
  const Table& table = trees.catalog()[side.state].table;
  return std::ranges::all_of(side.columns, [&](std::size_t column) {
    const StepNode& node = trees[side.state];
    return node.link_of ? column + 1 == table.columns.size()
                        : std::ranges::count(node.lists, table.columns[column].name()) == 0;
  });
}

}  // namespace

ScoredJoins::ScoredJoins(const StepTrees& trees, const ModelSet& models, const PredictOptions& options)
    : trees_(trees), options_(options), derives_(trees.catalog().size()) {
  std::vector<bool> finals;
  for (std::size_t state = 0; state < trees.catalog().size(); ++state) finals.push_back(trees[state].may_be_final);
  plain_ = propose_joins(trees.catalog(), finals, [&](std::span<JoinCandidate> some) {
    models.score(kJoinModel, some);
    for (JoinCandidate& c : some) {
      if (c.probability < kLeastFirstPass) c.features = {};
    }
  });
  const auto is_unsound = [&](const JoinCandidate& c) {
    return !can_join_by(c.from, trees) || !can_join_by(c.to, trees);
  };
  std::erase_if(plain_, [&](const JoinCandidate& c) {
    return is_unsound(c) || !allows_join(options.hints, end_of(c.from), end_of(c.to));
  });

  for (std::size_t state = 0; state < finals.size(); ++state) finals[state] = finals[state] && !trees[state].link_of;
  std::vector<JoinCandidate> candidates = propose_derived_joins(trees.catalog(), finals, plain_);
  drop_ruled_out(plain_);
  std::erase_if(candidates, is_unsound);
  models.score(Derive::info.name, candidates);
  std::ranges::stable_sort(candidates, std::greater(), &JoinCandidate::probability);
  prefer_more_rows(trees.catalog(), candidates);
  for (JoinCandidate& candidate : candidates) {
    if (candidate.probability < kLeastDeriveProbability) break;
    for (JoinCandidate& reading : minding_namesakes(trees.catalog(), std::move(candidate))) {
      if (!is_unsound(reading)) offer(std::move(reading));
    }
  }
}

std::optional<std::size_t> ScoredJoins::derive_for(const KeySide& side) const {
  const std::vector<Step>& steps = derives_[side.state];
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (std::get<Derive>(steps[i].operation).expression == side.program) return i;
  }
  return std::nullopt;
}

JoinEnd ScoredJoins::end_of(const KeySide& side) const {
  const Table& table = trees_.catalog()[side.state].table;
  if (const auto derive = derive_for(side))
    return {table.name, {std::get<Derive>(derives_[side.state][*derive].operation).column}};
  JoinEnd end{table.name};
  for (const std::size_t column : side.columns) end.columns.push_back(table.columns[column].name());
  return end;
}

// The new column is named after the key that it joins.
Derive ScoredJoins::named_derive(const KeySide& side, const KeySide& other) const {
  const Catalog& catalog = trees_.catalog();
  const std::string& partner = catalog.column(other.first()).name();
  const std::string qualified = catalog[other.state].table.name + " " + partner;
  std::vector<std::string> taken = catalog[side.state].table.column_names();
  for (const Step& step : derives_[side.state]) taken.push_back(std::get<Derive>(step.operation).column);
  std::string name = catalog.name(other.first()).core.empty() ? qualified : partner;
  if (other.program) name = catalog.column(side.first()).name();
  if (other.program || unused_name(name, taken) != name) name += " key";
  return {unused_name(name, taken), side.program.value()};
}

bool ScoredJoins::can_derive(const KeySide& side, const KeySide& other) const {
  if (!side.program || derive_for(side)) return true;
  return trees_[side.state].depth < options_.depth && derives_[side.state].size() < kMostDerivesForState &&
         allows_step(options_.hints, trees_.catalog()[side.state].table.name, named_derive(side, other));
}

// Candidates come best first, so one that competes with an earlier one has lost.
void ScoredJoins::offer(JoinCandidate c) {
  if (!can_derive(c.from, c.to) || !can_derive(c.to, c.from) ||
      !allows_join(options_.hints, end_of(c.from), end_of(c.to)))
    return;
  if (std::ranges::any_of(derived_, [&](const JoinCandidate& better) { return compete(c, better); })) {
    outdone_.push_back(std::move(c));
    return;
  }
  for (const auto& [side, other] : {std::pair(&c.from, &c.to), std::pair(&c.to, &c.from)}) {
    if (side->program && !derive_for(*side))
      derives_[side->state].push_back({named_derive(*side, *other), c.probability});
  }
  // A hint may forbid the join by the name that its new column just got.
  if (allows_join(options_.hints, end_of(c.from), end_of(c.to))) derived_.push_back(std::move(c));
}

}  // namespace autoprep
