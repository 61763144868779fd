#pragma once

#include <string>

#include "train/eval/metrics.hpp"
#include "train/fit/train.hpp"

namespace autoprep {

// The model card, in Markdown: the data, the command, the cross-validated figures and the features.
std::string model_card(const std::string& corpus_name, const TrainOptions& options, const Training& training,
                       const Evaluation& held_out);

}  // namespace autoprep
