#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// How keys compare: without regard to letter case, outer white space or Unicode normal form, and numbers and dates by
// value, digit for digit (00501 = 501 = 501.0; 2023-04-03 = 2023-04-03 00:00:00).
namespace autoprep {

using KeyHash = std::uint64_t;
inline constexpr KeyHash kMissingKey = 0;

// The one spelling shared by all plain values that are equal as keys; empty for a missing value.
std::string canonical_key(std::string_view plain);

// The hash of canonical_key, which is kMissingKey only for a missing value.
KeyHash key_hash(std::string_view plain);

// The hash of a composite key, from the hash of its parts so far and its next part. Missing if either is.
constexpr KeyHash combine_keys(KeyHash so_far, KeyHash next) {
  if (so_far == kMissingKey || next == kMissingKey) return kMissingKey;
  return (((so_far << 23) | (so_far >> 41)) * 0x9E3779B97F4A7C15ULL + next) | 1U;
}

}  // namespace autoprep
