#include "search/solver.hpp"

#include <array>

#include "search/kou.hpp"

namespace autoprep {
namespace {

constexpr double kCostTolerance = 1e-9;
// Kou's time grows with the cube of the leaves; past this many, refinement starts from the greedy choice.
constexpr std::size_t kMostLeavesForKou = 128;
// In edges and tables visited, so that the answer doesn't depend on the machine.
constexpr std::size_t kRefinedBudget = 2'000'000;
constexpr std::size_t kExactBudget = 2'000'000'000;

void change_single_leaves(const SearchGraph& graph, Solution& best) {
  for (bool improved = true; improved;) {
    improved = false;
    for (std::size_t leaf = 0; leaf < graph.leaves().size(); ++leaf) {
      Choice changed = best.leaves;
      changed[graph.leaves()[leaf].table] = leaf;
      if (changed == best.leaves) continue;
      if (const double cost = graph.cost(changed); cost < best.cost - kCostTolerance) {
        best.leaves = std::move(changed);
        best.cost = cost;
        improved = true;
      }
    }
  }
}

class BranchAndBound {
 public:
  BranchAndBound(const SearchGraph& graph, Solution& best, std::size_t budget)
      : graph_(graph),
        best_(best),
        bounds_left_(budget / (graph.tables() + graph.joins().size() + 1)),
        choice_(graph.tables(), kAnyLeaf) {}

  // True if nothing was left unexplored.
  bool explore(std::size_t table) {
    for (; table < graph_.tables() && graph_.leaves_of(table).size() == 1; ++table) {
      choice_[table] = graph_.leaves_of(table).front();
    }
    if (bounds_left_ == 0) return false;
    --bounds_left_;
    const double bound = graph_.cost(choice_);
    if (bound >= best_.cost - kCostTolerance) return true;
    if (table == graph_.tables()) {
      best_.leaves = choice_;
      best_.cost = bound;
      return true;
    }
    for (const std::size_t leaf : graph_.leaves_of(table)) {
      choice_[table] = leaf;
      if (!explore(table + 1)) return false;
    }
    choice_[table] = kAnyLeaf;
    return true;
  }

 private:
  const SearchGraph& graph_;
  Solution& best_;
  std::size_t bounds_left_;
  Choice choice_;
};

}  // namespace

Solution solve(const SearchGraph& graph, Solver solver) {
  Solution best{greedy_choice(graph)};
  const bool has_options = graph.leaves().size() > graph.tables();
  if (has_options &&
      (solver == Solver::kou || (solver != Solver::greedy && graph.leaves().size() <= kMostLeavesForKou))) {
    const auto choice = kou_choice(graph);
    best.kou_fell_back = !choice;
    best.leaves = choice.value_or(best.leaves);
  }
  best.cost = graph.cost(best.leaves);
  if (solver == Solver::kou || solver == Solver::greedy) {
    best.proven_optimal = best.cost <= graph.cost(Choice(graph.tables(), kAnyLeaf)) + kCostTolerance;
    return best;
  }
  change_single_leaves(graph, best);
  best.proven_optimal = BranchAndBound(graph, best, solver == Solver::exact ? kExactBudget : kRefinedBudget).explore(0);
  return best;
}

std::vector<bool> feasible_leaves(const SearchGraph& graph, const Solution& solution) {
  std::vector<bool> feasible(graph.leaves().size());
  for (std::size_t leaf = 0; leaf < feasible.size(); ++leaf) {
    const std::size_t table = graph.leaves()[leaf].table;
    Choice choice(graph.tables(), kAnyLeaf);
    choice[table] = leaf;
    feasible[leaf] = solution.leaves[table] == leaf || graph.cost(choice) <= solution.cost + kCostTolerance;
  }
  return feasible;
}

}  // namespace autoprep
