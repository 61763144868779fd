#pragma once

#include <vector>

#include "predict/scored_joins.hpp"
#include "search/graph.hpp"

namespace autoprep {

// What a leaf of a transformation tree stands for: a state, and some of its derive steps.
struct Preparation {
  std::size_t state = 0;
  std::vector<std::size_t> derives;

  bool operator==(const Preparation&) const = default;
};

// The paper's Algorithm 1: the global search graph, with the meaning of each of its leaves.
struct Forest {
  std::vector<Preparation> preparations;
  SearchGraph graph;
};

// Only leaves that have the columns of the fixed joins are grown. Throws InputError if a table then has none.
Forest grow_forest(const StepTrees& trees, const ScoredJoins& scored, const std::vector<Join>& fixed,
                   const PredictOptions& options);

// Whether a preparation has a side's key.
bool has_side(const Preparation& preparation, const KeySide& side, const ScoredJoins& scored);

}  // namespace autoprep
