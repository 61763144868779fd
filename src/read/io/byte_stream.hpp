#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>

struct gzFile_s;

namespace autoprep {

// A file's bytes, unpacked if they are gzipped. Errors leave the file's name to the caller.
class ByteStream {
 public:
  explicit ByteStream(const std::filesystem::path& file);

  // Appends up to `count` bytes; false if there were none left.
  bool read(std::string& into, std::size_t count);
  bool gzipped() const { return gzipped_; }
  // From 0 to 1.
  double share_read() const;

 private:
  [[noreturn]] void fail() const;

  std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
  std::uint64_t file_size_ = 0;
  std::uint64_t delivered_ = 0;
  bool gzipped_ = false;
};

// A file's first few bytes. Empty if it can't be read, which reading it in full will report.
std::string file_start(const std::filesystem::path& file);

}  // namespace autoprep
