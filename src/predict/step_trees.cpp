// Grows each table's tree of steps level by level: propose, score, and run only the likeliest few.

#include "predict/step_trees.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "predict/constraints.hpp"

namespace autoprep {
namespace {

// No join can make up for a step less probable than this.
constexpr double kLeastStepProbability = 0.04;
// Nor can the other tables raise one from below this.
constexpr double kLeastToRescore = kLeastStepProbability / 4;
constexpr std::size_t kMostChildren = 3;
constexpr std::size_t kMostMultipliedRows = 400'000;

bool is_worth_rescoring(const std::vector<Proposal>& proposals) {
  return !proposals.empty() && proposals.front().probability >= kLeastToRescore;
}

// Each proposal's probability, from the model of its operator.
std::vector<double> step_probabilities(const std::vector<Proposal>& proposals, const Context& context,
                                       const ModelSet& models) {
  const std::vector<FeatureRow> rows = feature_rows(proposals, context);
  std::vector<double> probabilities(rows.size());
  for (const auto& [name, model] : models.models) {
    Positions own;
    std::vector<const FeatureRow*> own_rows;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (operation_name(proposals[i].operation) != name) continue;
      own.push_back(i);
      own_rows.push_back(&rows[i]);
    }
    const std::vector<float> margins = model.margins(own_rows);
    for (std::size_t i = 0; i < own.size(); ++i) probabilities[own[i]] = model.calibration(margins[i]);
  }
  return probabilities;
}

}  // namespace

// Each proposal is judged on its own, so this is the chance that all are wrong.
double StepNode::no_step_probability() const {
  double probability = 1;
  for (const Proposal& proposal : proposals) probability *= 1 - proposal.probability;
  return probability;
}

Table reshape_held(const Table& table, Step& step, const FormatOptions& formats) {
  Table input = table;
  const std::size_t growth =
      info_of(step.operation).multiplies_rows ? columns_in_role(step.operation, Field::reads).size() : 0;
  if (table.rows() * growth > kMostMultipliedRows) {
    const Positions rows = spread_out(positions_between(0, table.rows()), kMostMultipliedRows / growth);
    input = table.take({rows.begin(), rows.end()});
  }
  Table result = settle_step(input, step, formats);
  if (input.rows() < table.all_rows()) {
    result.sampled_from =
        static_cast<std::uint64_t>(ratio(result.rows(), input.rows()) * static_cast<double>(table.all_rows()));
  }
  return result;
}

StepTrees::StepTrees(const std::vector<Table>& tables, const ModelSet& models, const PredictOptions& options)
    : models_(models), options_(options), catalog_(tables, models.lexicon), nodes_(tables.size()) {
  const std::vector<bool> as_read(tables.size(), true);
  std::vector<std::size_t> level;
  for (std::size_t table = 0; table < tables.size(); ++table) level.push_back(add_pinned(table, as_read));
  while (!level.empty()) {
    parallel_for(level.size(),
                 [&](std::size_t i) { nodes_[level[i]].proposals = scored_proposals(level[i], as_read); });
    std::vector<std::size_t> children;
    for (const std::size_t state : level) {
      for (std::size_t i = 0; i < std::min(kMostChildren, nodes_[state].proposals.size()); ++i) {
        const Proposal& proposal = nodes_[state].proposals[i];
        if (proposal.probability * nodes_[state].step.probability < kLeastStepProbability) break;
        children.push_back(add_child(state, {proposal.operation, proposal.probability}));
      }
    }
    level = std::move(children);
  }
}

std::vector<std::size_t> StepTrees::lineage(std::size_t state) const {
  std::vector<std::size_t> states;
  for (; nodes_[state].parent; state = *nodes_[state].parent) states.insert(states.begin(), state);
  return states;
}

void StepTrees::rescore(const std::vector<bool>& visible, Mode mode) {
  parallel_for(nodes_.size(), [&](std::size_t state) {
    std::vector<Proposal>& proposals = nodes_[state].proposals;
    if (!is_worth_rescoring(proposals)) return;
    const std::vector<double> fresh = step_probabilities(proposals, {catalog_, state, visible}, models_);
    for (std::size_t i = 0; i < fresh.size(); ++i) {
      proposals[i].probability = mode == Mode::optimistic ? std::max(proposals[i].probability, fresh[i]) : fresh[i];
    }
    std::ranges::stable_sort(proposals, std::greater(), &Proposal::probability);
  });
  for (StepNode& node : nodes_) {
    if (!node.parent || node.step.pinned) continue;
    node.step.probability =
        std::ranges::find(nodes_[*node.parent].proposals, node.step.operation, &Proposal::operation)->probability;
  }
}

std::vector<Proposal> StepTrees::scored_proposals(std::size_t state, const std::vector<bool>& visible) const {
  const StepNode& node = nodes_[state];
  if (node.depth >= options_.depth) return {};
  const Context context(catalog_, state, visible);
  std::vector<Proposal> proposals = propose_reshapes(context, node.parent ? &node.step.operation : nullptr);
  std::erase_if(proposals, [&](const Proposal& proposal) {
    return models_.find(operation_name(proposal.operation)) == nullptr ||
           !allows_step(options_.hints, context.table().name, proposal.operation);
  });
  const std::vector<double> probabilities = step_probabilities(proposals, context, models_);
  for (std::size_t i = 0; i < proposals.size(); ++i) proposals[i].probability = probabilities[i];
  std::ranges::stable_sort(proposals, std::greater(), &Proposal::probability);
  if (!is_worth_rescoring(proposals)) {
    for (Proposal& proposal : proposals) proposal.features = {};
  }
  return proposals;
}

std::size_t StepTrees::add_child(std::size_t parent, Step step) {
  Table table = reshape_held(catalog_[parent].table, step, options_.formats);
  nodes_.push_back({parent, std::move(step), nodes_[parent].depth + 1});
  return catalog_.add(catalog_[parent].owner, std::move(table));
}

// Returns the state after the last pinned step.
std::size_t StepTrees::add_pinned(std::size_t state, const std::vector<bool>& visible) {
  const auto hints = options_.hints.tables.find(catalog_[state].table.name);
  if (hints == options_.hints.tables.end()) return state;
  for (const Operation& pinned : hints->second.pinned) {
    nodes_[state].may_be_final = false;
    try {
      state = add_child(state, {.operation = completed(pinned, {catalog_, state, visible}), .pinned = true});
    } catch (const InputError& error) {
      throw InputError(options_.hints.origin + ": the pinned " + std::string(operation_name(pinned)) +
                       " can't run: " + error.what());
    }
  }
  return state;
}

}  // namespace autoprep
