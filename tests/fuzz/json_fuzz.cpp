#include <cstdint>
#include <fstream>

#include "parts_harness.hpp"
#include "read/source/source.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::filesystem::remove(autoprep::fuzzed_file());
  std::ofstream(autoprep::fuzzed_file(), std::ios::binary)
      .write(reinterpret_cast<const char*>(data), static_cast<std::streamsize>(size));
  autoprep::read_all_parts("json");
  return 0;
}
