#include "predict/alike_tables.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace autoprep {
namespace {

// The kind and the columns of each step, apart from tidying, which depends on a table's own gaps and lists.
using Shape = std::vector<std::pair<std::string_view, Names>>;

Shape shape_of(std::size_t leaf, const Forest& forest, const StepTrees& trees) {
  Shape shape;
  for (const std::size_t state : trees.lineage(forest.preparations[leaf].state)) {
    const Operation& operation = trees[state].step.operation;
    if (!is_tidying(operation)) shape.emplace_back(operation_name(operation), columns_in_role(operation, Field::reads));
  }
  return shape;
}

// Nothing if one of the tables can't take that shape, as when hints say otherwise.
std::optional<Choice> in_shape(const Shape& shape, const std::vector<std::size_t>& tables, Choice choice,
                               const Forest& forest, const StepTrees& trees) {
  for (const std::size_t table : tables) {
    std::map<double, std::size_t> by_cost;
    for (const std::size_t leaf : forest.graph.leaves_of(table)) {
      choice[table] = leaf;
      if (shape_of(leaf, forest, trees) == shape) by_cost.emplace(forest.graph.cost(choice), leaf);
    }
    if (by_cost.empty()) return std::nullopt;
    choice[table] = by_cost.begin()->second;
  }
  return choice;
}

}  // namespace

void shape_alike(const Forest& forest, const StepTrees& trees, Solution& solution) {
  std::map<std::vector<KeyHash>, std::vector<std::size_t>> alike;
  for (std::size_t table = 0; table < trees.catalog().owners(); ++table)
    alike[trees.catalog()[table].header_keys].push_back(table);
  for (const auto& [header, tables] : alike) {
    std::set<Shape> shapes;
    for (const std::size_t table : tables) shapes.insert(shape_of(solution.leaves[table], forest, trees));
    if (shapes.size() == 1) continue;
    std::map<double, Choice> by_cost;
    for (const Shape& shape : shapes) {
      if (auto choice = in_shape(shape, tables, solution.leaves, forest, trees))
        by_cost.emplace(forest.graph.cost(*choice), *choice);
    }
    if (by_cost.empty()) continue;
    std::tie(solution.cost, solution.leaves) = *by_cost.begin();
    solution.proven_optimal = false;
  }
}

}  // namespace autoprep
