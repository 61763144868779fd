#pragma once

#include "model/model_set.hpp"
#include "ops/proposing/proposal.hpp"
#include "predict/predict.hpp"

namespace autoprep {

// Each proposal's probability, from its model.
std::vector<double> step_probabilities(const std::vector<Proposal>& proposals, const Context& context,
                                       const ModelSet& models);

// The steps that the models and the hints allow a state, most probable first. Of the paper's, none if it `is_deepest`.
std::vector<Proposal> scored_proposals(const Context& context, const Operation* previous, bool is_deepest,
                                       const ModelSet& models, const Hints& hints);

// Takes out the steps that a version of the plan can't say, or puts a plainer one in their place.
void keep_to_version(int version, std::vector<Proposal>& proposals);

}  // namespace autoprep
