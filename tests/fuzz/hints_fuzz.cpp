#include <cstddef>
#include <cstdint>

#include "base/error.hpp"
#include "hints/hints.hpp"

// Any bytes give hints or an InputError.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    autoprep::parse_hints({reinterpret_cast<const char*>(data), size}, "autoprep.json");
  } catch (const autoprep::InputError&) {
    return 0;
  }
  return 0;
}
