#pragma once

#include <cstdint>
#include <vector>

#include "table/key.hpp"

namespace autoprep {

struct NumberedKey {
  KeyHash key = kMissingKey;
  std::uint32_t number = 0;
};

// Equal keys keep their order.
std::vector<NumberedKey> sorted_by_key(const std::vector<NumberedKey>& entries);

}  // namespace autoprep
