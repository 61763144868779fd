#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace autoprep {

// The number of `size` bytes at a place, lowest byte first. Throws InputError past the end.
std::uint64_t little_endian(std::string_view bytes, std::size_t at, std::size_t size);

// The container of an .xls workbook, as [MS-CFB] describes it. The bytes must outlive it. Throws InputError.
class CompoundFile {
 public:
  static constexpr std::string_view kMark = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

  explicit CompoundFile(std::string_view bytes);

  // Of the streams at the top, by their names in lower case.
  bool has(const std::string& name) const { return streams_.contains(name); }
  std::string stream(const std::string& name) const;

 private:
  struct Stream {
    std::uint32_t first_sector = 0;
    std::uint32_t size = 0;
  };

  void read_sector_table();
  void read_directory();
  std::string chain(std::uint32_t first_sector) const;

  std::string_view header_;
  std::string_view sectors_;
  std::size_t sector_bytes_ = 0;
  std::string table_;  // For each sector, the number of the next.
  Stream small_streams_;
  std::map<std::string, Stream> streams_;
};

}  // namespace autoprep
