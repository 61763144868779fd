#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace autoprep {

inline constexpr std::string_view kUtf8 = "UTF-8";
inline constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

// The length of the longest start of `bytes` that is UTF-8 without a zero byte.
std::size_t valid_utf8_length(std::string_view bytes);

// LF, CRLF or CR.
std::uint64_t count_line_ends(std::string_view text);

inline bool is_unicode(std::string_view encoding) { return encoding.starts_with("UTF-"); }

// The Unicode encoding that a file's first bytes prove, by a mark or by their pattern. ASCII proves none.
std::optional<std::string> unicode_encoding(std::string_view head);

// The encoding of a file that holds these bytes. Throws InputError if they aren't text.
std::string detect_encoding(std::string_view head);

// Converts a stream of bytes to UTF-8.
class Decoder {
 public:
  // Throws InputError if the encoding is unknown.
  explicit Decoder(const std::string& encoding);

  // A character that is cut off waits for the next call, and a call without bytes ends the stream. Stops and returns
  // false at bytes that are not of the encoding.
  bool decode(std::string_view bytes, std::string& into);
  bool is_mid_character() const { return !pending_.empty(); }

 private:
  std::unique_ptr<void, int (*)(void*)> converter_;
  std::string pending_;
};

}  // namespace autoprep
