#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "base/error.hpp"
#include "read/io/byte_stream.hpp"
#include "read/io/encoding.hpp"
#include "read/io/mixed_utf8.hpp"
#include "read/source/dialect.hpp"

namespace autoprep {

// The text is not in the encoding that it was read in. Carries the bytes around the place, from which to detect
// another.
struct NotEncoded : InputError {
  NotEncoded(const std::string& message, std::string around)
      : InputError(message), bytes(std::make_shared<const std::string>(std::move(around))) {}

  std::shared_ptr<const std::string> bytes;
};

std::string at_line(std::uint64_t lines_above);
// Throws NotEncoded, or InputError for a zero byte.
void require_utf8(std::string_view text, std::uint64_t lines_above);

// A file's text, without a byte-order mark. What claims to be UTF-8 is passed on unchecked.
class TextStream {
 public:
  TextStream(const std::filesystem::path& file, const Dialect& dialect);

  // Appends the text of about `count` bytes; false if there was none left. An error's line is counted from
  // `lines_above`, the lines before `text`.
  bool read(std::string& text, std::size_t count, std::uint64_t lines_above);
  double share_read() const { return bytes_.share_read(); }

 private:
  bool read_decoded(std::string& text, std::size_t count, std::uint64_t lines_above);

  ByteStream bytes_;
  std::string encoding_;
  std::optional<Decoder> decoder_;
  std::optional<Utf8Mender> mender_;
  bool is_at_start_ = true;
};

// With its line end.
std::string_view first_line(std::string_view text);
std::string_view without_line_end(std::string_view line);

// Goes through a text line by line, with a view ahead.
class LineReader {
 public:
  explicit LineReader(TextStream& stream) : stream_(stream) {}

  // Whole lines of at least `bytes` in all, or all that are left. Valid until the next call of ahead() or line().
  std::string_view ahead(std::size_t bytes);
  // Empty at the end.
  std::string_view line() { return ahead(1); }
  void skip(std::size_t bytes);
  std::uint64_t lines_above() const { return lines_above_; }

 private:
  TextStream& stream_;
  std::string text_;
  std::size_t at_ = 0;
  std::uint64_t lines_above_ = 0;
  bool has_ended_ = false;
};

}  // namespace autoprep
