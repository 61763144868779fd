#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "join/candidate.hpp"
#include "model/model_set.hpp"
#include "ops/generating/example.hpp"

namespace autoprep {

// One candidate, with its label.
struct Sample {
  FeatureRow features;
  bool right = false;
  bool real = false;  // From a case as it is in the corpus.
  std::size_t fold = 0;
  bool is_variation = false;
  // Hashes of a join's repository, and of what it shares with its like there: the key and the label.
  struct Crowd {
    std::uint64_t repository;
    std::uint64_t kind;
  };
  std::optional<Crowd> crowd{};
};

// By model.
using Samples = std::map<std::string_view, std::vector<Sample>>;

// How many true steps or joins there are, and how many of them are among the candidates.
struct Reach {
  std::size_t truths = 0;
  std::size_t proposed = 0;
};
// By the kind of step, or kJoinModel.
using Reaches = std::map<std::string_view, Reach>;

class TrueStates;

// One example's samples, in two passes. Between them it holds the example's tables after their true steps, and its
// join candidates. The example and the lexicon must outlive it.
class Sampler {
 public:
  Sampler(const Example& example, const Lexicon& lexicon);

  // For the reshaping models and the join model.
  Samples first_pass();
  // For the models whose features are the scores of a join model, which must never have seen the example.
  Samples second_pass(const ModelSet& models);
  // After both passes.
  void count_into(Reaches& reaches) const;

 private:
  const Example& example_;
  std::shared_ptr<const TrueStates> states_;
  std::vector<JoinCandidate> plain_joins_;
  std::set<const TrueStep*> proposed_steps_;
  std::set<const TrueJoin*> proposed_joins_;
};

}  // namespace autoprep
