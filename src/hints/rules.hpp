#pragma once

#include "hints/hints.hpp"

namespace autoprep {

// Throws an InputError that names the first two hints that can't both hold.
void refuse_contradictions(const Hints& hints);

}  // namespace autoprep
