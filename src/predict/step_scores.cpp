#include "predict/step_scores.hpp"

#include <set>

#include "predict/constraints.hpp"
#include "predict/doubts.hpp"
#include "predict/loose_sums.hpp"

namespace autoprep {
namespace {

// An unpivot must not put unlike measures into one column, nor take some of likely groups and repeat the others.
bool spoils_groups(const Proposal& unpivot, const Proposal& grouped) {
  const auto& groups = std::get<UnpivotGroups>(grouped.operation);
  const Names moved = columns_in_role(unpivot.plainer.value_or(unpivot.operation), Field::reads);
  const std::set<std::string_view> own(moved.begin(), moved.end());
  std::set<std::string_view> measures;
  std::size_t shared = 0;
  for (std::size_t i = 0; i < groups.columns.size(); ++i) {
    if (!own.contains(groups.columns[i])) continue;
    ++shared;
    measures.insert(groups.parts[i].back());
  }
  return grouped.probability >= 0.5 ? shared > 0 : shared == moved.size() && measures.size() > 1;
}

void leave_groups_whole(std::vector<Proposal>& proposals) {
  std::vector<Proposal> grouped;
  std::ranges::copy_if(proposals, std::back_inserter(grouped),
                       [](const Proposal& p) { return p.model == UnpivotGroups::info.name; });
  std::erase_if(proposals, [&](const Proposal& proposal) {
    return proposal.model == Unpivot::info.name &&
           std::ranges::any_of(grouped, [&](const Proposal& groups) { return spoils_groups(proposal, groups); });
  });
}

// Replaces each operation that isn't allowed by its plainer one, or else takes the proposal out.
void keep_allowed(std::vector<Proposal>& proposals, const std::function<bool(const Operation&)>& is_allowed) {
  for (Proposal& proposal : proposals) {
    if (proposal.plainer && !is_allowed(proposal.operation)) proposal.operation = *proposal.plainer;
  }
  std::erase_if(proposals, [&](const Proposal& proposal) { return !is_allowed(proposal.operation); });
}

// Arrivals, departures and their balance look like members of a class, and too few real tables have the like for the
// model to learn better.
bool unpivots_a_balance(const Proposal& proposal, const Context& context) {
  const auto* unpivot = std::get_if<Unpivot>(&proposal.operation);
  if (unpivot == nullptr) return false;
  const Table& table = context.state().table;
  const std::set<std::string_view> moved(unpivot->columns.begin(), unpivot->columns.end());
  std::vector<const Column*> columns;
  for (const Column& column : table.columns) {
    if (!moved.contains(column.name())) continue;
    if (read_heading(column.name()).period != Period::none) return false;
    columns.push_back(&column);
  }
  return LooseSums(columns, context.state().pick.rows).has_sum_of_two();
}

}  // namespace

std::vector<double> step_probabilities(const std::vector<Proposal>& proposals, const Context& context,
                                       const ModelSet& models) {
  const std::vector<FeatureRow> rows = feature_rows(proposals, context);
  std::vector<double> probabilities(rows.size());
  for (const auto& [name, model] : models.models) {
    Positions own;
    std::vector<const FeatureRow*> own_rows;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (proposals[i].model != name) continue;
      own.push_back(i);
      own_rows.push_back(&rows[i]);
    }
    const std::vector<float> margins = model.margins(own_rows);
    for (std::size_t i = 0; i < own.size(); ++i) probabilities[own[i]] = model.calibration(margins[i]);
  }
  // Too unlikely to be taken, and just likely enough for a warning.
  for (std::size_t i = 0; i < proposals.size(); ++i) {
    if (probabilities[i] > kLeastDoubt && unpivots_a_balance(proposals[i], context)) probabilities[i] = kLeastDoubt;
  }
  return probabilities;
}

std::vector<Proposal> scored_proposals(const Context& context, const Operation* previous, bool is_deepest,
                                       const ModelSet& models, const Hints& hints) {
  std::vector<Proposal> proposals = propose_reshapes(context, previous, [&](const Operation& kind) {
    return models.find(operation_name(kind)) != nullptr && !(is_deepest && info_of(kind).plan_version == 1);
  });
  keep_allowed(proposals,
               [&](const Operation& operation) { return allows_step(hints, context.table().name, operation); });
  const std::vector<double> probabilities = step_probabilities(proposals, context, models);
  for (std::size_t i = 0; i < proposals.size(); ++i) proposals[i].probability = probabilities[i];
  leave_groups_whole(proposals);
  std::ranges::stable_sort(proposals, std::greater(), &Proposal::probability);
  return proposals;
}

void keep_to_version(int version, std::vector<Proposal>& proposals) {
  keep_allowed(proposals, [&](const Operation& operation) { return plan_version_of(operation) <= version; });
}

}  // namespace autoprep
