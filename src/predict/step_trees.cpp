// Grows each table's tree of steps level by level: propose, score, and run only the likeliest few.

#include "predict/step_trees.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "base/phrases.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "predict/doubts.hpp"
#include "predict/step_scores.hpp"

namespace autoprep {
namespace {

// No join can make up for a step less probable than this.
constexpr double kLeastStepProbability = 0.04;
// Nor can the other tables raise one from below this.
constexpr double kLeastToRescore = kLeastStepProbability / 4;
constexpr std::size_t kMostChildren = 3;  // Of one turn.
constexpr std::size_t kMostMultipliedRows = 400'000;
// A step that only its joins could save is tried on fewer, since a schema may have dozens.
constexpr double kLeastToRunInFull = 0.5;
constexpr std::size_t kMostTrialRows = 20'000;

std::vector<Table> tables_of(const std::vector<Whole>& wholes) {
  std::vector<Table> tables(wholes.size());
  std::ranges::transform(wholes, tables.begin(), &Whole::table);
  return tables;
}

// Gives each part its own form of the node's step, and runs that.
void step_parts(StepNode& node, const FormatOptions& formats) {
  const Names lead = node.parts.lead().column_names();
  node.part_steps.resize(node.parts.tables.size());
  parallel_for(node.part_steps.size(), [&](std::size_t i) {
    Table& part = node.parts.tables[i];
    const std::optional<Operation> own = fit_to_part(node.step.operation, lead, part.column_names());
    if (own) part = reshape_held(part, node.part_steps[i].emplace(Step{*own, node.step.probability}), formats);
  });
  for (const std::optional<Step>& own : node.part_steps) {
    if (own && own->operation == node.step.operation) node.step.makes = own->makes;
  }
}

}  // namespace

// Each proposal is judged on its own, so this is the chance that all are wrong.
double StepNode::no_step_probability() const {
  double probability = 1;
  for (const Proposal& proposal : proposals) probability *= 1 - proposal.probability;
  return probability;
}

std::vector<const Proposal*> StepNode::passed_over_by(const Operation& operation) const {
  std::vector<const Proposal*> passed;
  for (const Proposal& other : proposals) {
    if (is_tidying(other.operation) && info_of(other.operation).turn < info_of(operation).turn)
      passed.push_back(&other);
  }
  return passed;
}

Table reshape_held(const Table& table, Step& step, const FormatOptions& formats) {
  Table input = table;
  const std::size_t growth =
      info_of(step.operation).multiplies_rows ? columns_in_role(step.operation, Field::reads).size() : 0;
  const std::size_t most = step.probability < kLeastToRunInFull ? kMostTrialRows : kMostMultipliedRows;
  if (table.rows() * growth > most) {
    const Positions rows = spread_out(positions_between(0, table.rows()), most / growth);
    input = table.take({rows.begin(), rows.end()});
  }
  Table result = settle_step(input, step, formats);
  if (input.rows() < table.all_rows()) {
    result.sampled_from =
        static_cast<std::uint64_t>(ratio(result.rows(), input.rows()) * static_cast<double>(table.all_rows()));
  }
  return result;
}

StepTrees::StepTrees(const std::vector<Whole>& wholes, const ModelSet& models, const PredictOptions& options)
    : models_(models), options_(options), catalog_(tables_of(wholes), models.lexicon), trees_(wholes.size()) {
  for (const Whole& whole : wholes) {
    if (whole.append)
      catalog_.set_lead_part(nodes_.size(),
                             {whole.table.name, whole.parts.lead().columns, whole.parts.lead().sampled_from});
    nodes_.push_back({.tree = nodes_.size(), .parts = whole.parts});
  }
  const std::vector<bool> as_read(wholes.size(), true);
  std::vector<std::size_t> level;
  for (std::size_t table = 0; table < wholes.size(); ++table) level.push_back(add_pinned(table, as_read));
  for (bool is_first = true; !level.empty(); is_first = false) {
    parallel_for(level.size(), [&](std::size_t i) { propose(level[i], as_read); });
    pool_alike_tables(level);
    std::vector<std::size_t> children;
    for (const std::size_t state : level) {
      add_links(state, is_first);
      add_children(state, children);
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
    if (!nodes_[state].is_rescored) return;
    const std::vector<double> fresh = step_probabilities(proposals, {catalog_, state, visible}, models_);
    for (std::size_t i = 0; i < fresh.size(); ++i) {
      proposals[i].probability = mode == Mode::optimistic ? std::max(proposals[i].probability, fresh[i]) : fresh[i];
    }
  });
  pool_alike_tables(positions_between(0, nodes_.size()));
  for (StepNode& node : nodes_) {
    if (!node.parent || node.step.pinned) continue;
    node.step.probability =
        std::ranges::find(nodes_[*node.parent].proposals, node.step.operation, &Proposal::operation)->probability;
  }
}

void StepTrees::propose(std::size_t state, const std::vector<bool>& visible) {
  StepNode& node = nodes_[state];
  node.proposals = scored_proposals({catalog_, state, visible}, node.parent ? &node.step.operation : nullptr,
                                    node.depth >= options_.depth, models_, options_.hints);
  for (const Proposal& proposal : node.proposals) {
    const auto* split = std::get_if<SplitRows>(&proposal.operation);
    if (split != nullptr && proposal.probability >= kLeastDoubt) node.lists.push_back(split->columns.front());
  }
  keep_to_version(options_.plan_version, node.proposals);
  // A list that has a link table is settled.
  std::erase_if(node.proposals, [&](const Proposal& proposal) {
    return std::holds_alternative<SplitRows>(proposal.operation) &&
           std::ranges::any_of(nodes_, [&](const StepNode& other) {
             return other.link_of && other.step.pinned && nodes_[*other.link_of].tree == node.tree &&
                    columns_in_role(other.step.operation, Field::reads) ==
                        columns_in_role(proposal.operation, Field::reads);
           });
  });
}

// Tables with the same header are judged together, so that they get the same steps; tidying depends on each one's
// own gaps and lists. Puts the proposals back in order.
void StepTrees::pool_alike_tables(const std::vector<std::size_t>& states) {
  std::map<std::pair<std::vector<KeyHash>, std::size_t>, std::vector<std::size_t>> alike;
  for (const std::size_t state : states) alike[{catalog_[state].header_keys, lineage(state).size()}].push_back(state);
  for (const auto& [header, group] : alike) {
    using Kind = std::pair<std::string_view, Names>;
    std::map<Kind, std::vector<Proposal*>> of_kind;
    for (const std::size_t state : group) {
      for (Proposal& proposal : nodes_[state].proposals) {
        if (!is_tidying(proposal.operation))
          of_kind[{proposal.model, columns_in_role(proposal.operation, Field::reads)}].push_back(&proposal);
      }
    }
    for (const auto& [kind, proposals] : of_kind) {
      Moments probabilities;
      for (const Proposal* proposal : proposals) probabilities.add(proposal->probability);
      for (Proposal* proposal : proposals) proposal->probability = probabilities.mean();
    }
    for (const std::size_t state : group)
      std::ranges::stable_sort(nodes_[state].proposals, std::greater(), &Proposal::probability);
  }
}

void StepTrees::add_children(std::size_t state, std::vector<std::size_t>& children) {
  std::vector<Proposal>& proposals = nodes_[state].proposals;
  nodes_[state].is_rescored = !proposals.empty() && proposals.front().probability >= kLeastToRescore;
  if (!nodes_[state].is_rescored) {
    for (Proposal& proposal : proposals) proposal.features = {};
  }
  std::map<int, std::size_t> of_turn;
  for (std::size_t i = 0; i < nodes_[state].proposals.size(); ++i) {
    const Proposal& proposal = nodes_[state].proposals[i];
    if (proposal.probability * nodes_[state].step.probability < kLeastStepProbability) break;
    const int turn = is_tidying(proposal.operation) ? info_of(proposal.operation).turn.value : 0;
    if (++of_turn[turn] > kMostChildren) continue;
    try {
      children.push_back(add_child(state, {proposal.operation, proposal.probability}));
    } catch (const InputError&) {
      // A step that suits one part may not run on another, and then stays a doubt.
      if (nodes_[state].parts.tables.empty()) throw;
    }
  }
}

std::size_t StepTrees::add_node(std::size_t owner, Table table, StepNode node) {
  nodes_.push_back(std::move(node));
  return catalog_.add(owner, std::move(table));
}

std::size_t StepTrees::add_child(std::size_t parent, Step step) {
  const StepNode& above = nodes_[parent];
  const TableState& before = catalog_[parent];
  const int depth = above.depth + (info_of(step.operation).plan_version == 1 ? 1 : 0);
  StepNode node{.parent = parent,
                .step = std::move(step),
                .depth = depth,
                .tree = above.tree,
                .lists = above.lists,
                .parts = above.parts};
  if (const auto* split = std::get_if<SplitRows>(&node.step.operation)) std::erase(node.lists, split->columns.front());
  if (node.parts.tables.empty()) {
    Table table = reshape_held(before.table, node.step, options_.formats);
    return add_node(before.owner, std::move(table), std::move(node));
  }
  step_parts(node, options_.formats);
  Table lead = node.parts.lead();
  lead.name = before.table.name;
  Table table = node.parts.put_together(lead.name);
  const std::size_t state = add_node(before.owner, std::move(table), std::move(node));
  catalog_.set_lead_part(state, std::move(lead));
  return state;
}

// A link table leaves its own table as it is, so it is chosen apart from that table's steps, and made before them.
void StepTrees::add_links(std::size_t state, bool is_first) {
  std::vector<Step> links;
  std::erase_if(nodes_[state].proposals, [&](const Proposal& proposal) {
    if (link_table(proposal.operation).empty()) return false;
    if (is_first && proposal.probability >= kLeastStepProbability)
      links.push_back({proposal.operation, proposal.probability});
    return true;
  });
  for (Step& step : links) {
    const auto& split = std::get<SplitRows>(step.operation);
    if (!split.key.empty()) {
      add_link(state, std::move(step));
    } else if (step.probability >= 0.5) {
      warnings_.push_back("table " + in_quotes(catalog_[state].table.name) + ": column " +
                          in_quotes(split.columns.front()) + " holds lists (" + describe_share(step.probability) +
                          "), which stay as they are: more rows would multiply " +
                          "its amounts, and a link table needs a key. Add a column that tells its rows apart.");
    }
  }
}

void StepTrees::add_link(std::size_t state, Step step) {
  const TableState& source = catalog_[state];
  Step link = link_step(step, source.table.column_names());
  Table table = reshape_held(source.table, link, options_.formats);
  table.name = link_table(step.operation);
  step.makes = link.makes;
  StepNode without{.may_be_final = !step.pinned,
                   .proposals = {{step.operation, {}, step.probability}},
                   .tree = trees_,
                   .link_of = state};
  const std::size_t root = add_node(source.owner, {table.name}, std::move(without));
  add_node(source.owner, std::move(table),
           {.parent = root, .step = std::move(step), .tree = trees_++, .link_of = state});
}

// Returns the state after the last pinned step.
std::size_t StepTrees::add_pinned(std::size_t state, const std::vector<bool>& visible) {
  const auto hints = options_.hints.tables.find(catalog_[state].table.name);
  if (hints == options_.hints.tables.end()) return state;
  for (const Operation& pinned : hints->second.pinned) {
    try {
      const Step step{.operation = completed(pinned, {catalog_, state, visible}), .pinned = true};
      if (plan_version_of(step.operation) > options_.plan_version) {
        throw InputError("it needs version 2 of the plan. Leave out --plan-version, or the hint.");
      }
      if (!link_table(step.operation).empty()) {
        add_link(state, step);
        continue;
      }
      nodes_[state].may_be_final = false;
      state = add_child(state, step);
    } catch (const InputError& error) {
      throw InputError(options_.hints.origin + ": the pinned " + std::string(operation_name(pinned)) +
                       " can't run: " + error.what());
    }
  }
  return state;
}

}  // namespace autoprep
