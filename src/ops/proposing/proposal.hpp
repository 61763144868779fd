#pragma once

#include <vector>

#include "ops/operation.hpp"
#include "ops/proposing/table_traits.hpp"

namespace autoprep {

// A reshaping step that a table might need.
struct Proposal {
  Operation operation;
  StepFeatures features;
  double probability = 0;
  std::string_view model{};  // That of the operator that proposed it.
  // What version 1 of the plan format can do in its place, if that is nearly as good.
  std::optional<Operation> plainer{};
};

// All the candidates for a state, operator by operator. `previous` is the step that made the state, if any.
std::vector<Proposal> propose_reshapes(const Context& context, const Operation* previous,
                                       const std::function<bool(const Operation& kind)>& is_wanted = {});

// Each proposal's features in a context, which need not be the one that it was proposed in.
std::vector<FeatureRow> feature_rows(const std::vector<Proposal>& proposals, const Context& context);

}  // namespace autoprep
