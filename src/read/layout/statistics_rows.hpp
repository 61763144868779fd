#pragma once

#include "read/layout/excerpt.hpp"

namespace autoprep {

// Where lines such as "Average" and "Max" start at the end of a body; `end` if it has none. Since these are names and
// grades too, they have to follow a total, or one of them has to be the mean of the lines above.
std::size_t start_of_statistics(const Excerpt& excerpt, std::size_t body, std::size_t end);

}  // namespace autoprep
