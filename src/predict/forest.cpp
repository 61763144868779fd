// How a table becomes leaves of the search. Each of its states in the StepTrees, with each subset of the derive steps
// that ScoredJoins offers that state, is one Preparation and one leaf. A leaf's path holds the probabilities of its
// steps and of needing no more. Its edges to other tables' leaves hold that of their best join.

#include "predict/forest.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

// Paths share an edge as far as their labels agree. A reshape's label is its state; this one is the paper's no-op.
constexpr std::size_t kNoOperation = SIZE_MAX;

// Every subset of a state's derive steps that fits the depth.
std::vector<Preparation> preparations_of(std::size_t state, const StepTrees& trees, const ScoredJoins& scored,
                                         const PredictOptions& options) {
  const auto sure_enough = [&](const Step& step) { return step.probability >= options.min_probability; };
  if (!trees[state].may_be_final ||
      !std::ranges::all_of(trees.lineage(state), [&](std::size_t f) { return sure_enough(trees[f].step); }))
    return {};
  const auto steps = static_cast<std::size_t>(std::ranges::count_if(scored.derives(state), sure_enough));
  std::vector<Preparation> preparations;
  for (unsigned subset = 0; subset < 1U << steps; ++subset) {
    if (subset != 0 && trees[state].depth + std::popcount(subset) > options.depth) continue;
    Preparation& preparation = preparations.emplace_back(Preparation{state});
    for (std::size_t i = 0; i < steps; ++i) {
      if ((subset >> i & 1U) != 0) preparation.derives.push_back(i);
    }
  }
  return preparations;
}

// A table has one shape, so a likely transpose speaks against an unpivot.
double best_other_shape(const StepNode& node, const Operation& taken) {
  const auto other = std::ranges::find_if(node.proposals, [&](const Proposal& proposal) {
    return !is_tidying(proposal.operation) && operation_kind(proposal.operation) != operation_kind(taken);
  });
  return is_tidying(taken) || other == node.proposals.end() ? 0 : other->probability;
}

// For each state, how surely the rows of another table refer to its own, many to one.
std::vector<double> surest_references(const StepTrees& trees, const ScoredJoins& scored) {
  std::vector<double> surest(trees.catalog().size());
  for (const JoinCandidate& c : scored.plain()) {
    if (c.to.uniqueness == 1 && c.from.uniqueness < 1 && !trees[c.from.state].parent)
      surest[c.to.state] = std::max(surest[c.to.state], c.probability);
  }
  return surest;
}

// A step that multiplies a dimension's rows takes away the key that others refer to. The spanning tree doesn't notice
// where other joins can hold the tables together, so the step bears the odds against that reference.
double odds_of_losing_key(std::size_t state, const StepTrees& trees, const std::vector<double>& references) {
  constexpr double kLeastOdds = 0.2;
  const StepNode& node = trees[state];
  if (node.step.pinned || node.link_of || !info_of(node.step.operation).multiplies_rows) return 1;
  const double lost = references[node.parent.value()];
  return lost <= kPlaceholderProbability || references[state] > kPlaceholderProbability
             ? 1
             : std::max(kLeastOdds, (1 - lost) / lost);
}

// The reshaping steps, the derive steps and a no-op. A step also bears the chance that those it passes over were
// needed, the no-op that another derive step was, and the first edge after the reshaping that more of that was.
std::vector<TreeEdge> path_to(const Preparation& preparation, const StepTrees& trees, const ScoredJoins& scored,
                              const std::vector<double>& references, int depth) {
  std::vector<TreeEdge> path;
  for (const std::size_t state : trees.lineage(preparation.state)) {
    const StepNode& node = trees[state];
    path.push_back({state, node.step.probability * odds_of_losing_key(state, trees, references)});
    const StepNode& parent = trees[node.parent.value()];
    for (const Proposal* passed : parent.passed_over_by(node.step.operation)) {
      path.back().probability *= 1 - passed->probability;
    }
    if (!node.step.pinned) path.back().probability *= 1 - best_other_shape(parent, node.step.operation);
  }
  const std::size_t reshaped = path.size();
  const std::vector<Step>& derives = scored.derives(preparation.state);
  double untaken = 0;
  for (std::size_t i = 0; i < derives.size(); ++i) {
    if (std::ranges::count(preparation.derives, i) > 0) {
      path.push_back({trees.catalog().size() + i, derives[i].probability});
    } else if (trees[preparation.state].depth + std::ssize(preparation.derives) < depth) {
      untaken = std::max(untaken, derives[i].probability);
    }
  }
  path.push_back({kNoOperation, 1 - untaken});
  path[reshaped].probability *= trees[preparation.state].no_step_probability();
  if (path.back().probability == 1) path.pop_back();
  return path;
}

// True also where the end is in another table.
bool has_columns(const Preparation& preparation, const JoinEnd& end, const StepTrees& trees,
                 const ScoredJoins& scored) {
  const Table& table = trees.catalog()[preparation.state].table;
  return table.name != end.table || std::ranges::all_of(end.columns, [&](const std::string& name) {
           const auto makes_it = [&](std::size_t i) {
             return std::get<Derive>(scored.derives(preparation.state)[i].operation).column == name;
           };
           return table.find(name) || std::ranges::any_of(preparation.derives, makes_it);
         });
}

// A pair of leaves is as joinable as its best pair of keys.
std::vector<JoinEdge> join_edges(const std::vector<Preparation>& preparations, const StepTrees& trees,
                                 const ScoredJoins& scored, const std::vector<Join>& fixed) {
  std::map<std::size_t, std::vector<std::size_t>> of_state;
  std::map<std::string, std::vector<std::size_t>> of_table;
  for (std::size_t leaf = 0; leaf < preparations.size(); ++leaf) {
    of_state[preparations[leaf].state].push_back(leaf);
    of_table[trees.catalog()[preparations[leaf].state].table.name].push_back(leaf);
  }
  std::map<std::pair<std::size_t, std::size_t>, double> best;
  const auto link = [&](std::size_t a, std::size_t b, double probability) {
    double& known = best[std::minmax(a, b)];
    known = std::max(known, probability);
  };
  for (const auto* candidates : {&scored.plain(), &scored.derived()}) {
    for (const JoinCandidate& c : *candidates) {
      if (c.probability <= kPlaceholderProbability) continue;
      for (const std::size_t a : of_state[c.from.state]) {
        for (const std::size_t b : of_state[c.to.state]) {
          if (has_side(preparations[a], c.from, scored) && has_side(preparations[b], c.to, scored))
            link(a, b, c.probability);
        }
      }
    }
  }
  for (const Join& join : fixed) {
    for (const std::size_t a : of_table[join.from.table]) {
      for (const std::size_t b : of_table[join.to.table]) link(a, b, 1);
    }
  }
  std::vector<JoinEdge> edges;
  edges.reserve(best.size());
  for (const auto& [ends, probability] : best) edges.push_back({ends.first, ends.second, probability});
  return edges;
}

}  // namespace

bool has_side(const Preparation& preparation, const KeySide& side, const ScoredJoins& scored) {
  return preparation.state == side.state &&
         (!side.program || std::ranges::count(preparation.derives, scored.derive_for(side)) > 0);
}

Forest grow_forest(const StepTrees& trees, const ScoredJoins& scored, const std::vector<Join>& fixed,
                   const PredictOptions& options) {
  const Catalog& catalog = trees.catalog();
  auto longest = static_cast<std::size_t>(options.depth);
  std::vector<Preparation> preparations;
  std::vector<Leaf> leaves;
  const std::vector<double> references = surest_references(trees, scored);
  std::vector<bool> has_leaf(trees.size());
  for (std::size_t state = 0; state < catalog.size(); ++state) {
    for (Preparation& preparation : preparations_of(state, trees, scored, options)) {
      const auto can_join = [&](const Join& join) {
        return has_columns(preparation, join.from, trees, scored) && has_columns(preparation, join.to, trees, scored);
      };
      if (!std::ranges::all_of(fixed, can_join)) continue;
      has_leaf[trees[state].tree] = true;
      leaves.push_back({trees[state].tree, path_to(preparation, trees, scored, references, options.depth)});
      longest = std::max(longest, leaves.back().path.size());
      preparations.push_back(std::move(preparation));
    }
  }
  for (Leaf& leaf : leaves) leaf.path.resize(longest, {kNoOperation, 1});
  for (std::size_t state = 0; state < catalog.size(); ++state) {
    if (has_leaf[trees[state].tree]) continue;
    throw InputError(
        options.hints.origin + ": no allowed steps give table " + in_quotes(catalog[state].table.name) +
        " all the columns that its pinned and declared joins use. Pin the steps that make them, or drop a hint.");
  }
  std::vector<JoinEdge> edges = join_edges(preparations, trees, scored, fixed);
  return {std::move(preparations), SearchGraph(trees.size(), std::move(leaves), std::move(edges))};
}

}  // namespace autoprep
