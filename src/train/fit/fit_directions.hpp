#pragma once

#include <vector>

#include "ops/generating/example.hpp"
#include "table/lexicon.hpp"

namespace autoprep {

// The directions of the real examples: without each fold, then of them all.
std::vector<Lexicon::Directions> fit_directions(const std::vector<Example>& examples, std::size_t folds);

}  // namespace autoprep
