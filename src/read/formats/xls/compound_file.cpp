#include "read/formats/xls/compound_file.hpp"

#include <set>

#include "base/text.hpp"
#include "read/io/zip_archive.hpp"

namespace autoprep {
namespace {

// Higher numbers mark a chain's end, or that there is none.
constexpr std::uint32_t kLastCompoundSector = 0xFFFFFFFA;

[[noreturn]] void fail_cut_compound_file() { fail_damaged_workbook("it is cut off, or a part is too short"); }

std::string_view compound_sector(std::string_view sectors, std::size_t number, std::size_t size) {
  if (number * size >= sectors.size()) fail_cut_compound_file();
  return sectors.substr(number * size, size);
}

std::string compound_chain(std::string_view sectors, std::size_t size, std::string_view table, std::size_t sector) {
  std::string bytes;
  for (; sector <= kLastCompoundSector; sector = little_endian(table, sector * 4, 4)) {
    bytes += compound_sector(sectors, sector, size);
    if (bytes.size() > sectors.size()) fail_damaged_workbook("its parts form a loop");
  }
  return bytes;
}

}  // namespace

std::uint64_t little_endian(std::string_view bytes, std::size_t at, std::size_t size) {
  if (at + size > bytes.size()) fail_cut_compound_file();
  std::uint64_t number = 0;
  while (size-- > 0) number = number << 8 | static_cast<unsigned char>(bytes[at + size]);
  return number;
}

CompoundFile::CompoundFile(std::string_view bytes) : header_(bytes.substr(0, 512)) {
  const std::uint64_t shift = little_endian(header_, 30, 2);
  if (shift != 9 && shift != 12) fail_damaged_workbook("its header is broken");
  sector_bytes_ = std::size_t{1} << shift;
  if (bytes.size() <= sector_bytes_) fail_cut_compound_file();
  sectors_ = bytes.substr(sector_bytes_);
  read_sector_table();
  read_directory();
}

void CompoundFile::read_sector_table() {
  const std::uint64_t count = little_endian(header_, 44, 4);
  if (count * sector_bytes_ > sectors_.size() + sector_bytes_) fail_cut_compound_file();
  // The header lists the table's first sectors, and a chain of its own lists the others.
  std::string places(header_.substr(76));
  for (std::size_t next = little_endian(header_, 68, 4); places.size() < count * 4;) {
    const std::string_view sector = compound_sector(sectors_, next, sector_bytes_);
    next = little_endian(sector, sector_bytes_ - 4, 4);
    places += sector.substr(0, sector_bytes_ - 4);
  }
  for (std::size_t at = 0; at < count; ++at) {
    table_ += compound_sector(sectors_, little_endian(places, at * 4, 4), sector_bytes_);
  }
}

void CompoundFile::read_directory() {
  constexpr std::size_t kEntryBytes = 128;
  const std::string directory = chain(little_endian(header_, 48, 4));
  const auto field = [&](std::size_t entry, std::size_t at, std::size_t size) {
    return static_cast<std::uint32_t>(little_endian(directory, entry * kEntryBytes + at, size));
  };
  small_streams_ = {field(0, 116, 4), field(0, 120, 4)};
  // Only the root's own children count, since an embedded workbook has a stream of the same name.
  std::set<std::uint32_t> seen;
  for (std::vector<std::uint32_t> waiting{field(0, 76, 4)}; !waiting.empty();) {
    const std::uint32_t entry = waiting.back();
    waiting.pop_back();
    if (entry > kLastCompoundSector || !seen.insert(entry).second) continue;
    std::string name;
    for (std::size_t at = 0; at < 64 && field(entry, at, 2) != 0; at += 2) {
      name += to_lower(static_cast<char>(field(entry, at, 1)));
    }
    streams_[name] = {field(entry, 116, 4), field(entry, 120, 4)};
    waiting.insert(waiting.end(), {field(entry, 68, 4), field(entry, 72, 4)});
  }
}

std::string CompoundFile::chain(std::uint32_t first_sector) const {
  return compound_chain(sectors_, sector_bytes_, table_, first_sector);
}

std::string CompoundFile::stream(const std::string& name) const {
  constexpr std::size_t kSmallSectorBytes = 64;
  const Stream& stream = streams_.at(name);
  const bool is_small = stream.size < little_endian(header_, 56, 4);
  std::string bytes = is_small ? compound_chain(chain(small_streams_.first_sector), kSmallSectorBytes,
                                                chain(little_endian(header_, 60, 4)), stream.first_sector)
                               : chain(stream.first_sector);
  if (bytes.size() < stream.size) fail_cut_compound_file();
  bytes.resize(stream.size);
  return bytes;
}

}  // namespace autoprep
