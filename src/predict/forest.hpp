#pragma once

#include <vector>

#include "predict/links.hpp"
#include "search/graph.hpp"

namespace autoprep {

// What a leaf of a transformation tree stands for: a form, and some of its derive steps.
struct Variant {
  std::size_t form = 0;
  std::vector<std::size_t> derives;

  bool operator==(const Variant&) const = default;
};

// The paper's Algorithm 1: the global search graph, with the meaning of each of its leaves.
struct Forest {
  std::vector<Variant> variants;
  SearchGraph graph;
};

// Only leaves that have the columns of the fixed joins are grown. Throws InputError if a table then has none.
Forest grow_forest(const Shapes& shapes, const Links& links, const std::vector<Join>& fixed,
                   const PredictOptions& options);

// Whether a variant has a side's key.
bool has_side(const Variant& variant, const KeySide& side, const Links& links);

}  // namespace autoprep
