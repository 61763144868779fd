#pragma once

#include "ops/generating/example.hpp"
#include "ops/generating/random.hpp"

namespace autoprep {

// The source's own cross-tabs and tidy tables, each alone and with fewer rows and columns.
std::vector<Example> varied_examples(const Example& source, Random& random);

}  // namespace autoprep
