#include "search/kou.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <map>
#include <set>

#include "base/components.hpp"

namespace autoprep {
namespace {

using VertexPair = std::pair<std::size_t, std::size_t>;

struct WeightedEdge {
  double weight = 0;
  VertexPair ends;

  bool operator<(const WeightedEdge& other) const {
    return std::tie(weight, ends) < std::tie(other.weight, other.ends);
  }
};

// The graph with every vertex and edge spelled out. The first vertices are the tables' roots.
struct ExplicitGraph {
  std::size_t vertices = 0;
  std::vector<std::size_t> leaf_vertex;
  std::map<VertexPair, double> weights;  // By the lower vertex, then the higher.
};

VertexPair ordered_pair(std::size_t a, std::size_t b) { return {std::min(a, b), std::max(a, b)}; }

ExplicitGraph spell_out(const SearchGraph& graph, double surcharge) {
  ExplicitGraph result{graph.tables()};
  std::map<VertexPair, std::size_t> children;
  for (const Leaf& leaf : graph.leaves()) {
    std::size_t vertex = leaf.table;
    for (const TreeEdge& edge : leaf.path) {
      const auto [child, is_new] = children.try_emplace({vertex, edge.choice}, result.vertices);
      if (is_new) result.weights[{vertex, result.vertices++}] = edge_cost(edge.probability) + surcharge;
      vertex = child->second;
    }
    result.leaf_vertex.push_back(vertex);
  }
  const auto link = [&](std::size_t a, std::size_t b, double probability) {
    result.weights.try_emplace(ordered_pair(result.leaf_vertex[a], result.leaf_vertex[b]),
                               edge_cost(probability) + surcharge);
  };
  for (const JoinEdge& join : graph.joins()) link(join.a, join.b, join.probability);
  for (std::size_t a = 0; a < graph.leaves().size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (graph.leaves()[a].table != graph.leaves()[b].table) link(a, b, kPlaceholderProbability);
    }
  }
  return result;
}

std::vector<WeightedEdge> spanning_tree(std::vector<WeightedEdge> edges, std::size_t vertices) {
  std::sort(edges.begin(), edges.end());
  Components components(vertices);
  std::vector<WeightedEdge> tree;
  for (const WeightedEdge& edge : edges) {
    if (components.connect(edge.ends.first, edge.ends.second)) tree.push_back(edge);
  }
  return tree;
}

// Kou's first three steps: the shortest paths behind a spanning tree of the terminals' distances.
std::vector<WeightedEdge> terminal_paths(const ExplicitGraph& graph, std::size_t terminals) {
  std::vector<VertexPair> arcs;
  std::vector<WeightedEdge> properties;
  for (const auto& [ends, weight] : graph.weights) {
    arcs.insert(arcs.end(), {ends, {ends.second, ends.first}});
    properties.insert(properties.end(), 2, {weight});
  }
  const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, WeightedEdge> network(
      boost::edges_are_unsorted_multi_pass, arcs.begin(), arcs.end(), properties.begin(), graph.vertices);

  std::vector<std::vector<std::size_t>> previous(terminals, std::vector<std::size_t>(graph.vertices));
  std::vector<double> distance(graph.vertices);
  std::vector<WeightedEdge> closure;
  for (std::size_t from = 0; from < terminals; ++from) {
    boost::dijkstra_shortest_paths_no_color_map(network, from,
                                                boost::predecessor_map(previous[from].data())
                                                    .distance_map(distance.data())
                                                    .weight_map(boost::get(&WeightedEdge::weight, network)));
    for (std::size_t to = from + 1; to < terminals; ++to) closure.push_back({distance[to], {from, to}});
  }
  std::vector<WeightedEdge> edges;
  for (const WeightedEdge& link : spanning_tree(std::move(closure), terminals)) {
    const auto& before = previous[link.ends.first];
    for (std::size_t vertex = link.ends.second; before[vertex] != vertex; vertex = before[vertex]) {
      const VertexPair ends = ordered_pair(vertex, before[vertex]);
      edges.push_back({graph.weights.at(ends), ends});
    }
  }
  return edges;
}

// Kou's last step: branches that end in no terminal go.
void trim_branches(std::vector<WeightedEdge>& tree, std::size_t vertices, std::size_t terminals) {
  for (bool trimmed = true; trimmed;) {
    std::vector<int> degree(vertices);
    for (const WeightedEdge& edge : tree) ++degree[edge.ends.first], ++degree[edge.ends.second];
    const auto loose = [&](std::size_t vertex) { return vertex >= terminals && degree[vertex] == 1; };
    trimmed =
        std::erase_if(tree, [&](const WeightedEdge& e) { return loose(e.ends.first) || loose(e.ends.second); }) > 0;
  }
}

}  // namespace

Choice greedy_choice(const SearchGraph& graph) {
  Choice choice;
  for (std::size_t table = 0; table < graph.tables(); ++table) choice.push_back(graph.leaves_of(table).front());
  return choice;
}

double kou_penalty(const SearchGraph& graph) {
  double penalty = static_cast<double>(graph.tables() - 1) * edge_cost(kPlaceholderProbability);
  for (const std::size_t leaf : greedy_choice(graph)) penalty += graph.path_cost(leaf);
  return penalty;
}

std::optional<Choice> kou_choice(const SearchGraph& graph) {
  // One terminal is a Steiner tree by itself, and the penalty may be zero there.
  if (graph.tables() < 2) return greedy_choice(graph);
  const double penalty = kou_penalty(graph);
  const ExplicitGraph penalized = spell_out(graph, 2 * penalty);
  auto tree = spanning_tree(terminal_paths(penalized, graph.tables()), penalized.vertices);
  trim_branches(tree, penalized.vertices, graph.tables());

  double weight = 0;
  std::set<std::size_t> used;
  for (const WeightedEdge& edge : tree) {
    weight += edge.weight;
    used.insert({edge.ends.first, edge.ends.second});
  }
  const std::size_t valid_edges = (graph.leaves().front().path.size() + 1) * graph.tables() - 1;
  const double greedy_weight = penalty + 2 * penalty * static_cast<double>(valid_edges);
  if (weight > greedy_weight * (1 + 1e-12)) return std::nullopt;

  Choice choice(graph.tables());
  for (std::size_t leaf = 0; leaf < graph.leaves().size(); ++leaf) {
    if (used.contains(penalized.leaf_vertex[leaf])) choice[graph.leaves()[leaf].table] = leaf;
  }
  return choice;
}

}  // namespace autoprep
