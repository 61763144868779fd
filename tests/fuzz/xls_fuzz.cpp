#include <cstdint>

#include "parts_harness.hpp"
#include "read/source/source.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  autoprep::write_fuzzed_file(data, size);
  autoprep::read_all_parts("xls");
  return 0;
}
