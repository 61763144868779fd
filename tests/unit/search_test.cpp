#include <catch2/catch.hpp>
#include <cmath>
#include <set>

#include "ops/generating/random.hpp"
#include "search/kou.hpp"
#include "search/solver.hpp"

namespace autoprep {
namespace {

constexpr std::array kAllSolvers{Solver::refined, Solver::kou, Solver::greedy, Solver::exact};

// Trees of depth 2, and a join between about a third of the pairs of leaves.
SearchGraph random_graph(Random& random) {
  const std::size_t tables = random.between(2, 5);
  std::vector<Leaf> leaves;
  for (std::size_t table = 0; table < tables; ++table) {
    for (std::size_t first = 0, firsts = random.between(1, 3); first < firsts; ++first) {
      const TreeEdge edge{first, 0.2 + 0.8 * random.unit()};
      for (std::size_t second = 0, seconds = random.between(1, 2); second < seconds; ++second) {
        leaves.push_back({table, {edge, {second, 0.4 + 0.6 * random.unit()}}});
      }
    }
  }
  std::vector<JoinEdge> joins;
  for (std::size_t a = 0; a < leaves.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (leaves[a].table != leaves[b].table && random.chance(0.35)) joins.push_back({a, b, 0.4 + 0.6 * random.unit()});
    }
  }
  return {tables, leaves, joins};
}

// The paper's objective by Prim's algorithm, sharing nothing with the solver.
double probability_of(const SearchGraph& graph, const Choice& choice) {
  double probability = 1;
  for (const std::size_t leaf : choice) {
    for (const TreeEdge& edge : graph.leaves()[leaf].path) probability *= edge.probability;
  }
  std::set<std::size_t> outside(choice.begin() + 1, choice.end());
  std::set<std::size_t> inside{choice.front()};
  while (!outside.empty()) {
    std::pair<double, std::size_t> best{0.5, *outside.begin()};
    for (const JoinEdge& join : graph.joins()) {
      if (inside.contains(join.a) && outside.contains(join.b)) best = std::max(best, {join.probability, join.b});
      if (inside.contains(join.b) && outside.contains(join.a)) best = std::max(best, {join.probability, join.a});
    }
    probability *= best.first;
    inside.insert(outside.extract(best.second));
  }
  return probability;
}

double exhaustive_best(const SearchGraph& graph, Choice choice = {}) {
  if (choice.size() == graph.tables()) return probability_of(graph, choice);
  double best = 0;
  choice.emplace_back();
  for (const std::size_t leaf : graph.leaves_of(choice.size() - 1)) {
    choice.back() = leaf;
    best = std::max(best, exhaustive_best(graph, choice));
  }
  return best;
}

}  // namespace

TEST_CASE("the paper's worked graph: a join makes up for a less probable transpose") {
  // Fertility: unpivot or transpose. Date: no-op or transpose. Country: no-op or transpose.
  const SearchGraph graph(
      3, {{0, {{0, 0.8}}}, {0, {{1, 0.2}}}, {1, {{0, 0.8}}}, {1, {{1, 0.2}}}, {2, {{0, 0.6}}}, {2, {{1, 0.4}}}},
      {{0, 2, 1.0}, {0, 5, 0.9}});
  for (const Solver solver : {Solver::kou, Solver::refined, Solver::exact}) {
    const Solution solution = solve(graph, solver);
    CHECK(solution.leaves == Choice{0, 2, 5});
    CHECK(std::exp(-solution.cost) == Approx(0.2304));
    CHECK_FALSE(solution.kou_fell_back);
  }
  const Solution greedy = solve(graph, Solver::greedy);
  CHECK(greedy.leaves == Choice{0, 2, 4});
  CHECK(std::exp(-greedy.cost) == Approx(0.192));
  CHECK_FALSE(greedy.proven_optimal);
  CHECK(feasible_leaves(graph, solve(graph, Solver::exact)) ==
        std::vector<bool>{true, false, true, false, false, true});
}

TEST_CASE("every solver keeps the paper's bound on random graphs, and refinement finds the optimum") {
  Random random(7);
  std::size_t fallbacks = 0;
  std::size_t kou_beaten = 0;
  for (int round = 0; round < 300; ++round) {
    const SearchGraph graph = random_graph(random);
    const double optimum = -std::log(exhaustive_best(graph));
    const auto tables = static_cast<double>(graph.tables());
    const double surcharge = 2 * kou_penalty(graph) * (3 * tables - 1);
    for (const Solver solver : kAllSolvers) {
      const Solution solution = solve(graph, solver);
      REQUIRE(solution.leaves.size() == graph.tables());
      for (std::size_t table = 0; table < graph.tables(); ++table)
        REQUIRE(graph.leaves()[solution.leaves[table]].table == table);
      REQUIRE(solution.cost == Approx(-std::log(probability_of(graph, solution.leaves))));
      if (solver == Solver::refined || solver == Solver::exact) REQUIRE(solution.proven_optimal);
      if (solution.proven_optimal) REQUIRE(solution.cost == Approx(optimum));
      if (solver != Solver::kou) continue;
      // The bound is on the penalized weights.
      REQUIRE(solution.cost + surcharge <= (2 - 2 / tables) * (optimum + surcharge) + 1e-9);
      fallbacks += solution.kou_fell_back;
      kou_beaten += solution.cost > optimum + 1e-9;
    }
  }
  CHECK(fallbacks > 0);
  CHECK(kou_beaten > 0);
}

TEST_CASE("one table, and probabilities of 0 and 1, have finite costs") {
  const SearchGraph lone(1, {{0, {{0, 0.0}}}, {0, {{1, 1.0}}}}, {});
  const SearchGraph certain(2, {{0, {{0, 1.0}}}, {1, {{0, 0.0}}}, {1, {{1, 1.0}}}}, {{0, 2, 1.0}, {0, 1, 1.0}});
  for (const Solver solver : kAllSolvers) {
    CHECK(solve(lone, solver).leaves == Choice{1});
    CHECK(solve(certain, solver).leaves == Choice{0, 2});
    CHECK(solve(certain, solver).cost == 0);
  }
}

}  // namespace autoprep
