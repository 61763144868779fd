#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>

struct zip;
struct zip_file;

namespace autoprep {

// One file in an archive, unpacked piece by piece. The archive must outlive it.
class ZipEntry {
 public:
  ZipEntry(zip* archive, std::string name);

  const std::string& name() const { return name_; }
  std::uint64_t size() const { return size_; }
  std::uint32_t checksum() const { return checksum_; }
  std::uint64_t bytes_read() const { return bytes_read_; }
  // The next piece, valid until the next call. Empty at the end, where the checksum is verified.
  std::string_view read();

 private:
  std::string name_;
  std::unique_ptr<zip_file, int (*)(zip_file*)> file_;
  std::uint64_t size_ = 0;
  std::uint32_t checksum_ = 0;
  std::uint64_t bytes_read_ = 0;
  std::string piece_;
};

// Searches the bytes, which is many times faster than parsing them.
bool entry_mentions(ZipEntry entry, std::string_view word);

// A workbook's container, opened read-only. Names are found in any letter case. Throws InputError.
class ZipArchive {
 public:
  explicit ZipArchive(const std::filesystem::path& file);

  bool has(const std::string& name) const;
  ZipEntry open(const std::string& name) const { return {archive_.get(), stored_name(name)}; }

 private:
  std::string stored_name(const std::string& name) const;

  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::map<std::string, std::string> respelled_;  // The names that were stored with backslashes.
};

[[noreturn]] void fail_damaged_workbook(const std::string& cause);

}  // namespace autoprep
