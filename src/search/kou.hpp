#pragma once

#include <optional>

#include "search/graph.hpp"

namespace autoprep {

// Each table's most probable leaf, whatever the joins.
Choice greedy_choice(const SearchGraph& graph);

// The paper's penalty p, which is added twice to every edge.
double kou_penalty(const SearchGraph& graph);

// The leaves of Kou's Steiner tree on the penalized graph, or nothing if the paper's Algorithm 2 would fall back on the
// greedy choice: when the tree enters a table through two leaves, or costs more.
std::optional<Choice> kou_choice(const SearchGraph& graph);

}  // namespace autoprep
