#pragma once

#include <optional>
#include <vector>

#include "model/model_set.hpp"
#include "ops/proposing/proposal.hpp"
#include "predict/wholes.hpp"
#include "table/catalog.hpp"

namespace autoprep {

// How a state of the catalog comes about: a vertex of its table's transformation tree.
struct StepNode {
  std::optional<std::size_t> parent;
  Step step;                          // From the parent.
  int depth = 0;                      // In the paper's steps.
  bool may_be_final = true;           // False before the last pinned step.
  std::vector<Proposal> proposals{};  // For a further step, most probable first.
  bool is_rescored = false;           // Else its proposals have dropped their features.
  std::size_t tree = 0;
  std::optional<std::size_t> link_of{};  // In a link table's tree: the state whose lists it takes.
  Names lists{};                         // Columns that likely hold lists, of which no join may take the first item.
  Parts parts{};                         // Of an append, after the step.
  std::vector<std::optional<Step>> part_steps{};

  // The probability that no further reshaping is needed.
  double no_step_probability() const;
  // The proposals that are passed over for good by taking this step, as their turn comes before its own.
  std::vector<const Proposal*> passed_over_by(const Operation& operation) const;
};

// The reshaping part of every table's transformation tree. Only plausible steps are built. After the tables' trees
// comes one for each link table that may be made, whose root is an empty table.
class StepTrees {
 public:
  StepTrees(const std::vector<Whole>& wholes, const ModelSet& models, const PredictOptions& options);

  std::size_t size() const { return trees_; }
  const Catalog& catalog() const { return catalog_; }
  const StepNode& operator[](std::size_t state) const { return nodes_[state]; }
  // The states on the way to one, itself included and the table as read left out.
  std::vector<std::size_t> lineage(std::size_t state) const;
  // About lists that were found and can't be split.
  const std::vector<std::string>& warnings() const { return warnings_; }

  // Scores the steps again, with the global features taken from the visible states of the other tables.
  // An optimist keeps a step's earlier probability where that was higher.
  void rescore(const std::vector<bool>& visible, Mode mode);

 private:
  void propose(std::size_t state, const std::vector<bool>& visible);
  void pool_alike_tables(const std::vector<std::size_t>& states);
  void add_children(std::size_t state, std::vector<std::size_t>& children);
  std::size_t add_child(std::size_t parent, Step step);
  std::size_t add_pinned(std::size_t state, const std::vector<bool>& visible);
  void add_links(std::size_t state, bool is_first);
  void add_link(std::size_t state, Step step);
  std::size_t add_node(std::size_t owner, Table table, StepNode node);

  const ModelSet& models_;
  const PredictOptions& options_;
  Catalog catalog_;
  std::vector<StepNode> nodes_;
  std::size_t trees_;
  std::vector<std::string> warnings_;
};

// Runs a step on the rows that are held, or on a part of them if the result would be large.
Table reshape_held(const Table& table, Step& step, const FormatOptions& formats);

}  // namespace autoprep
