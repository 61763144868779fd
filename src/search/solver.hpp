#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "search/graph.hpp"

namespace autoprep {

// kou is the paper's Algorithm 2, and greedy its fallback. refined improves on that answer, one table's leaf at a time
// and then by branch and bound within a budget; exact has a far larger budget.
enum class Solver : std::uint8_t { refined, kou, greedy, exact };
inline constexpr std::array<std::string_view, 4> kSolverNames{"refined", "kou", "greedy", "exact"};

constexpr std::string_view solver_name(Solver solver) { return kSolverNames[static_cast<std::size_t>(solver)]; }

struct Solution {
  Choice leaves;
  double cost = 0;
  bool proven_optimal = false;
  bool kou_fell_back = false;
};

Solution solve(const SearchGraph& graph, Solver solver);

// For each leaf, whether it may be part of a solution as good as the given one: the pruning of the precise mode.
std::vector<bool> feasible_leaves(const SearchGraph& graph, const Solution& solution);

}  // namespace autoprep
