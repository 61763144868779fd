#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

// Text that is UTF-8 only in part: damaged, or put together from files in two encodings.
namespace autoprep {

struct Utf8Survey {
  std::uint64_t sound = 0;       // Characters beyond ASCII.
  std::uint64_t telling = 0;     // Those of them that text in a Latin code page doesn't form by chance.
  std::uint64_t bad = 0;         // Places with bytes that are not UTF-8.
  std::uint64_t damaged = 0;     // Those of them that look like a broken character, not like a code page's letter.
  std::uint64_t first_line = 0;  // Of a bad place, from 1.
  std::string bad_words;         // The first few thousand, one a line.

  // Else all of it is in a code page.
  bool is_partly_utf8() const;
  // The code page of the bad bytes; empty if they are damage.
  std::string fallback_encoding() const;
};

Utf8Survey survey_utf8(const std::filesystem::path& file);

// Much faster than a survey. False for most files that are all in the code page that their start suggests.
bool may_be_partly_utf8(const std::filesystem::path& file, std::string_view code_page);

// Makes UTF-8 of a stream of such bytes.
class Utf8Mender {
 public:
  // A bad byte is read in `fallback_encoding`. If that is empty or lacks the byte, it becomes U+FFFD.
  explicit Utf8Mender(const std::string& fallback_encoding);

  // A character that is cut off waits for the next call, and a call without bytes ends the stream.
  void mend(std::string_view bytes, std::string& into);

 private:
  std::array<std::string, 256> letters_;
  std::string pending_;
};

}  // namespace autoprep
