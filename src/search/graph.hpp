#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

// The paper's global search graph: a transformation tree for each table, and join edges between their leaves.
namespace autoprep {

// Two leaves that nothing joins are linked by a placeholder edge of this probability.
inline constexpr double kPlaceholderProbability = 0.5;

struct TreeEdge {
  std::size_t choice = 0;  // Tells the edge from its siblings.
  double probability = 1;
};

// A tree is given by its leaves' paths from the root, which all have one length. Paths that begin alike share vertices.
struct Leaf {
  std::size_t table = 0;
  std::vector<TreeEdge> path;
};

struct JoinEdge {
  std::size_t a = 0;
  std::size_t b = 0;
  double probability = 0;
};

// -log of a probability, kept finite.
double edge_cost(double probability);

// One leaf for each table, or kAnyLeaf while that is still open.
using Choice = std::vector<std::size_t>;
inline constexpr std::size_t kAnyLeaf = SIZE_MAX;

class SearchGraph {
 public:
  SearchGraph(std::size_t tables, std::vector<Leaf> leaves, std::vector<JoinEdge> joins);

  std::size_t tables() const { return leaves_of_.size(); }
  const std::vector<Leaf>& leaves() const { return leaves_; }
  // Those that beat a placeholder, most probable first.
  const std::vector<JoinEdge>& joins() const { return joins_; }
  // Cheapest path first.
  const std::vector<std::size_t>& leaves_of(std::size_t table) const { return leaves_of_[table]; }
  double path_cost(std::size_t leaf) const { return path_costs_[leaf]; }

  // The cost of the chosen paths and of the best spanning tree of joins between them. An open table counts its cheapest
  // path and the joins of all its leaves, which makes this a lower bound for every way of completing the choice.
  double cost(const Choice& choice) const;

 private:
  std::vector<Leaf> leaves_;
  std::vector<JoinEdge> joins_;
  std::vector<std::vector<std::size_t>> leaves_of_;
  std::vector<double> path_costs_;
};

}  // namespace autoprep
