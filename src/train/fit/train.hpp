#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "model/model_set.hpp"
#include "train/corpus.hpp"
#include "train/fit/samples.hpp"

namespace autoprep {

struct TrainOptions {
  std::uint32_t seed = 1;
  // For the paper's ablations.
  bool global_features = true;
  bool calibration = true;
};

struct SampleCounts {
  std::size_t real = 0;
  std::size_t real_right = 0;
  std::size_t generated = 0;
  std::size_t generated_right = 0;
};

struct Training {
  ModelSet models;
  // For each case, models whose trees and lexicon never saw its repository.
  std::vector<std::shared_ptr<const ModelSet>> held_out;
  std::map<std::string, SampleCounts> counts;  // By model.
  Reaches reaches;                             // Of the real cases.
  std::size_t generated_examples = 0;
};

// The same cases and options give the same bytes, on any number of threads. Throws InputError.
Training train(const std::vector<Case>& cases, const TrainOptions& options);

}  // namespace autoprep
