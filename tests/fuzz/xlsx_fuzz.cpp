#include <cstdint>

#include "parts_harness.hpp"
#include "read/source/source.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  autoprep::write_fuzzed_archive({"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/t.xml", "xl/f.xml", "xl/s.xml",
                                  "xl/_rels/s.xml.rels", "xl/d.xml"},
                                 data, size);
  autoprep::read_all_parts("xlsx");
  return 0;
}
