#pragma once

#include <optional>
#include <vector>

#include "model/model_set.hpp"
#include "ops/proposing/proposal.hpp"
#include "predict/predict.hpp"
#include "table/catalog.hpp"

namespace autoprep {

// How a state of the catalog comes about: a vertex of its table's transformation tree.
struct StepNode {
  std::optional<std::size_t> parent;
  Step step;  // From the parent.
  int depth = 0;
  bool may_be_final = true;           // False before the last pinned step.
  std::vector<Proposal> proposals{};  // For a further step, most probable first.

  // The probability that no further reshaping is needed.
  double no_step_probability() const;
};

// The reshaping part of every table's transformation tree. Only plausible steps are built.
class StepTrees {
 public:
  StepTrees(const std::vector<Table>& tables, const ModelSet& models, const PredictOptions& options);

  const Catalog& catalog() const { return catalog_; }
  const StepNode& operator[](std::size_t state) const { return nodes_[state]; }
  // The states on the way to one, itself included and the table as read left out.
  std::vector<std::size_t> lineage(std::size_t state) const;

  // Scores the steps again, with the global features taken from the visible states of the other tables.
  // An optimist keeps a step's earlier probability where that was higher.
  void rescore(const std::vector<bool>& visible, Mode mode);

 private:
  std::vector<Proposal> scored_proposals(std::size_t state, const std::vector<bool>& visible) const;
  std::size_t add_child(std::size_t parent, Step step);
  std::size_t add_pinned(std::size_t state, const std::vector<bool>& visible);

  const ModelSet& models_;
  const PredictOptions& options_;
  Catalog catalog_;
  std::vector<StepNode> nodes_;
};

// Runs a step on the rows that are held, or on a part of them if the result would be large.
Table reshape_held(const Table& table, Step& step, const FormatOptions& formats);

}  // namespace autoprep
