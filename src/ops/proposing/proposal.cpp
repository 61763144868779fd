#include "ops/proposing/proposal.hpp"

namespace autoprep {
namespace {

template <typename Op>
std::vector<Proposal> proposals_of(const Op& /*kind*/, const TableTraits& traits) {
  if constexpr (Op::info.reshapes) return Op::propose(traits);
  return {};
}

// No step is worth doing twice in a row.
bool may_follow(const Operation& next, const Operation& previous) {
  return !info_of(next).only_first && info_of(next).turn >= info_of(previous).turn &&
         operation_kind(next) != operation_kind(previous);
}

}  // namespace

std::vector<Proposal> propose_reshapes(const Context& context, const Operation* previous,
                                       const std::function<bool(const Operation& kind)>& is_wanted) {
  if (context.table().columns.size() < 2 || context.table().rows() == 0) return {};
  const TableTraits traits(context);
  std::vector<Proposal> proposals;
  for (const Operation& kind : all_operators()) {
    if ((previous != nullptr && !may_follow(kind, *previous)) || (is_wanted && !is_wanted(kind))) continue;
    for (Proposal& proposal : std::visit([&](const auto& op) { return proposals_of(op, traits); }, kind)) {
      proposal.model = operation_name(kind);
      // The tidying steps are judged by their own evidence, whatever the table's shape.
      if (!is_tidying(kind)) proposal.features.append(traits.features);
      proposal.features.add("previous_step",
                            previous == nullptr || is_tidying(*previous) ? 0 : info_of(*previous).number.value);
      if (is_tidying(kind)) proposal.features.add("columns", traits.table.columns.size());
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
