#pragma once

#include <cstdint>
#include <vector>

#include "ops/generating/example.hpp"

namespace autoprep {

// Projects made from a real one by undoing its tidy tables, with the truth that goes with them.
std::vector<Example> generate_examples(const Example& source, std::uint64_t seed);

}  // namespace autoprep
