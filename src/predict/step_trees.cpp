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
constexpr std::size_t kMostChildren = 3;
constexpr std::size_t kMostUnpivotedCells = 400'000;

}  // namespace

double StepNode::no_step_probability() const {
  double probability = 1;
  for (const Proposal& proposal : proposals) probability *= 1 - proposal.probability;
  return probability;
}

Operation completed_operation(const Operation& pinned, const Context& context) {
  const auto* given = std::get_if<Unpivot>(&pinned);
  if (given == nullptr) return pinned;
  const Table& table = context.table();
  const std::vector<std::string>& listed = given->all_but ? *given->all_but : given->columns;
  for (const std::string& name : listed) table.at(name);
  Positions columns = positions_between(0, table.columns.size());
  std::erase_if(columns, [&](std::size_t i) {
    return (std::ranges::count(listed, table.columns[i].name()) > 0) == given->all_but.has_value();
  });
  if (columns.empty() || table.columns.size() < 2)
    throw InputError("the unpivot leaves nothing to move. Name at least one column.");
  Unpivot unpivot = name_unpivot(TableTraits(context), columns);
  unpivot.all_but = given->all_but;
  if (!given->name_column.empty()) unpivot.name_column = given->name_column;
  if (!given->value_column.empty()) unpivot.value_column = given->value_column;
  if (unpivot.value_column == unpivot.name_column) unpivot.value_column += " value";
  return unpivot;
}

Table reshape_held(const Table& table, Step& step, const FormatOptions& formats) {
  Table input = table;
  const auto* unpivot = std::get_if<Unpivot>(&step.operation);
  if (unpivot != nullptr && table.rows() * unpivot->columns.size() > kMostUnpivotedCells) {
    const Positions rows =
        spread_out(positions_between(0, table.rows()), kMostUnpivotedCells / unpivot->columns.size());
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
    if (proposals.empty() || proposals.front().probability < kLeastStepProbability / 4) return;
    for (const Proposal& fresh : scored_proposals(state, visible)) {
      for (Proposal& known : proposals) {
        if (!same_effect(known.operation, fresh.operation)) continue;
        known.probability =
            mode == Mode::optimistic ? std::max(known.probability, fresh.probability) : fresh.probability;
      }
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
  auto by_kind = propose_reshapes({catalog_, state, visible}, node.parent ? &node.step.operation : nullptr);
  std::vector<Proposal> proposals;
  for (std::size_t kind = 0; kind < by_kind.size(); ++kind) {
    models_.classifiers[kind].score(by_kind[kind]);
    for (Proposal& proposal : by_kind[kind]) {
      proposal.features = {};
      if (allows_step(options_.hints, catalog_[state].table.name, proposal.operation))
        proposals.push_back(std::move(proposal));
    }
  }
  std::ranges::stable_sort(proposals, std::greater(), &Proposal::probability);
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
      state = add_child(state, {.operation = completed_operation(pinned, {catalog_, state, visible}), .pinned = true});
    } catch (const InputError& error) {
      throw InputError(options_.hints.origin + ": the pinned " + std::string(operation_name(pinned)) +
                       " can't run: " + error.what());
    }
  }
  return state;
}

}  // namespace autoprep
