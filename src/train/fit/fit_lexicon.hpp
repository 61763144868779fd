#pragma once

#include <optional>
#include <vector>

#include "ops/generating/example.hpp"
#include "table/lexicon.hpp"

namespace autoprep {

// The lexicons of the real examples: one without each fold, then one of them all. A term counts once for a repository,
// and is kept only if several have it, so that nothing particular to one project is.
std::vector<Lexicon> fit_lexicons(const std::vector<Example>& examples, std::size_t folds);

}  // namespace autoprep
