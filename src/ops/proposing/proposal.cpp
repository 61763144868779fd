#include "ops/proposing/proposal.hpp"

namespace autoprep {
namespace {

template <typename Op>
std::vector<Proposal> proposals_of(const Op& /*kind*/, const TableTraits& traits) {
  if constexpr (Op::info.reshapes) return Op::propose(traits);
  return {};
}

}  // namespace

std::vector<Proposal> propose_reshapes(const Context& context, const Operation* previous) {
  if (context.table().columns.size() < 2 || context.table().rows() == 0) return {};
  const TableTraits traits(context);
  std::vector<Proposal> proposals;
  for (const Operation& kind : all_operators()) {
    // No step is worth doing twice in a row.
    if (previous != nullptr && (info_of(kind).only_first || operation_name(*previous) == operation_name(kind)))
      continue;
    for (Proposal& proposal : std::visit([&](const auto& op) { return proposals_of(op, traits); }, kind)) {
      proposal.features.append(traits.features);
      proposal.features.add("previous_step", previous == nullptr ? 0 : info_of(*previous).number.value);
      proposals.push_back(std::move(proposal));
    }
  }
  return proposals;
}

std::vector<FeatureRow> feature_rows(const std::vector<Proposal>& proposals, const Context& context) {
  StepFeatures::GlobalResults results;
  std::vector<FeatureRow> rows;
  rows.reserve(proposals.size());
  for (const Proposal& proposal : proposals) rows.push_back(proposal.features.row_in(context, results));
  return rows;
}

}  // namespace autoprep
