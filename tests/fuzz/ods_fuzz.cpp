#include <cstdint>

#include "parts_harness.hpp"
#include "read/source/source.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  autoprep::write_fuzzed_archive({"content.xml", "styles.xml", "settings.xml"}, data, size);
  autoprep::read_all_parts("ods");
  return 0;
}
