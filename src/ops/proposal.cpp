#include "ops/proposal.hpp"

#include <array>

namespace autoprep {

std::vector<std::vector<Proposal>> propose_reshapes(const Context& context, const Operation* previous) {
  // In the order of Operation's alternatives.
  constexpr std::array kProposers{propose_unpivots, propose_pivots, propose_transposes};
  std::vector<std::vector<Proposal>> proposals(kProposers.size());
  if (context.table().columns.size() < 2 || context.table().rows() == 0) return proposals;
  const TableTraits traits(context);
  for (std::size_t kind = 0; kind < kProposers.size(); ++kind) {
    // A transpose comes first or not at all, and no step is worth doing twice in a row.
    const bool is_transpose = kProposers[kind] == propose_transposes;
    if (previous != nullptr && (is_transpose || previous->index() == kind)) continue;
    proposals[kind] = kProposers[kind](traits);
    for (Proposal& proposal : proposals[kind]) {
      proposal.features.append(traits.features);
      proposal.features.add("previous_step", previous == nullptr ? 0 : previous->index() + 1);
    }
  }
  return proposals;
}

std::string unused_name(const std::string& wanted, std::vector<std::string> names) {
  names.push_back(wanted);
  return unique_names(names).back();
}

bool same_effect(const Operation& a, const Operation& b) {
  if (a.index() != b.index()) return false;
  if (const auto* unpivot = std::get_if<Unpivot>(&a)) return unpivot->columns == std::get<Unpivot>(b).columns;
  if (const auto* derive = std::get_if<Derive>(&a)) return derive->expression == std::get<Derive>(b).expression;
  return a == b;
}

}  // namespace autoprep
