#pragma once

#include <cstdint>

namespace autoprep {

enum class Solver : std::uint8_t { refined, kou, greedy, exact };

}  // namespace autoprep
