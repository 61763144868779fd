#pragma once

#include <array>
#include <vector>

#include "model/model_set.hpp"
#include "train/generate/example.hpp"

namespace autoprep {

// One candidate, with its label.
struct Sample {
  FeatureRow features;
  bool right = false;
  bool real = false;  // From a case as it is in the corpus.
  std::size_t fold = 0;
};

using Samples = std::array<std::vector<Sample>, kModelNames.size()>;

// The samples for the reshaping models and the join model. These need only the lexicon.
Samples first_samples(const Example& example, const ModelSet& models);

// The samples for the derive and schema models, whose features are the scores of a join model that never saw the
// example.
Samples second_samples(const Example& example, const ModelSet& models);

}  // namespace autoprep
