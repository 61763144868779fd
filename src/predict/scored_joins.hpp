#pragma once

#include <vector>

#include "join/candidate.hpp"
#include "predict/step_trees.hpp"

namespace autoprep {

// Every scored join between the states of different tables, and the derive steps that some of them need.
class ScoredJoins {
 public:
  ScoredJoins(const StepTrees& trees, const ModelSet& models, const PredictOptions& options);

  const std::vector<JoinCandidate>& plain() const { return plain_; }
  // Most probable first. The derive model's probability is that of the step and its join together.
  const std::vector<JoinCandidate>& derived() const { return derived_; }
  // Those that lost to another program between the same states.
  const std::vector<JoinCandidate>& outdone() const { return outdone_; }

  // The derive steps that a state may take, most probable first.
  const std::vector<Step>& derives(std::size_t state) const { return derives_[state]; }
  // Which of them makes a side's key.
  std::optional<std::size_t> derive_for(const KeySide& side) const;

  // A side by its names; without a derive step for its program, by the columns that it is made from.
  JoinEnd end_of(const KeySide& side) const;

 private:
  bool can_derive(const KeySide& side, const KeySide& other) const;
  Derive named_derive(const KeySide& side, const KeySide& other) const;
  void offer(JoinCandidate candidate);

  const StepTrees& trees_;
  const PredictOptions& options_;
  std::vector<JoinCandidate> plain_;
  std::vector<JoinCandidate> derived_;
  std::vector<JoinCandidate> outdone_;
  std::vector<std::vector<Step>> derives_;
};

}  // namespace autoprep
