#pragma once

#include <vector>

#include "base/features.hpp"
#include "ops/outline.hpp"
#include "ops/step.hpp"

namespace autoprep {

// A reshaping step that a table might need.
struct Proposal {
  Operation operation;
  FeatureRow features;
  double probability = 0;
};

// All the candidates for a state, by kind of operation. `previous` is the step that made the state, if any.
std::vector<std::vector<Proposal>> propose_reshapes(const Context& context, const Operation* previous);

std::vector<Proposal> propose_unpivots(const TableTraits& traits);
std::vector<Proposal> propose_pivots(const TableTraits& traits);
std::vector<Proposal> propose_transposes(const TableTraits& traits);

// The unpivot of these columns, with the names that a person would give to its two new ones.
Unpivot name_unpivot(const TableTraits& traits, const Positions& columns);

// `wanted`, with a number added if one of the names already is that.
std::string unused_name(const std::string& wanted, std::vector<std::string> names);

// Whether two operations do the same, whatever they call their new columns.
bool same_effect(const Operation& a, const Operation& b);

}  // namespace autoprep
