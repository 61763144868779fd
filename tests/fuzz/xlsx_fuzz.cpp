#include <zip.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "parts_harness.hpp"
#include "read/source/source.hpp"

// Changed bytes in an archive would only fail its checksums, so the input is these files' XML, one a line.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::array kEntries = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/t.xml", "xl/f.xml",
                                   "xl/s.xml",        "xl/_rels/s.xml.rels",        "xl/d.xml"};
  std::filesystem::remove(autoprep::fuzzed_file());
  zip_t* archive = zip_open(autoprep::fuzzed_file().c_str(), ZIP_CREATE, nullptr);
  const std::uint8_t* start = data;
  for (const char* entry : kEntries) {
    const std::uint8_t* end = std::find(start, data + size, '\n');
    const zip_int64_t index = zip_file_add(archive, entry, zip_source_buffer(archive, start, end - start, 0), 0);
    zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    if (end == data + size) break;
    start = end + 1;
  }
  if (zip_close(archive) != 0) std::abort();
  autoprep::read_all_parts("xlsx");
  return 0;
}
