#include "search/graph.hpp"

#include <algorithm>
#include <cmath>

#include "base/components.hpp"

namespace autoprep {

double edge_cost(double probability) { return -std::log(std::clamp(probability, 1e-9, 1.0)); }

SearchGraph::SearchGraph(std::size_t tables, std::vector<Leaf> leaves, std::vector<JoinEdge> joins)
    : leaves_(std::move(leaves)), joins_(std::move(joins)), leaves_of_(tables) {
  std::erase_if(joins_, [](const JoinEdge& join) { return join.probability <= kPlaceholderProbability; });
  std::ranges::stable_sort(joins_, std::greater(), &JoinEdge::probability);
  for (const Leaf& leaf : leaves_) {
    leaves_of_[leaf.table].push_back(path_costs_.size());
    double& total = path_costs_.emplace_back(0);
    for (const TreeEdge& edge : leaf.path) total += edge_cost(edge.probability);
  }
  for (auto& own : leaves_of_) std::ranges::stable_sort(own, {}, [&](std::size_t leaf) { return path_costs_[leaf]; });
}

double SearchGraph::cost(const Choice& choice) const {
  double total = 0;
  for (std::size_t table = 0; table < tables(); ++table) {
    total += path_cost(choice[table] == kAnyLeaf ? leaves_of(table).front() : choice[table]);
  }
  const auto allowed = [&](std::size_t leaf) {
    const std::size_t chosen = choice[leaves_[leaf].table];
    return chosen == leaf || chosen == kAnyLeaf;
  };
  Components components(tables());
  std::size_t placeholders = std::max<std::size_t>(tables(), 1) - 1;
  for (const JoinEdge& join : joins_) {
    if (allowed(join.a) && allowed(join.b) && components.connect(leaves_[join.a].table, leaves_[join.b].table)) {
      total += edge_cost(join.probability);
      --placeholders;
    }
  }
  return total + static_cast<double>(placeholders) * edge_cost(kPlaceholderProbability);
}

}  // namespace autoprep
