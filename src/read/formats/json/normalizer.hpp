#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace autoprep {

// Makes strict JSON of a stream: comments go, NaN becomes null, and Infinity a text. Lines keep their numbers.
class JsonNormalizer {
 public:
  // A call without text ends the stream.
  void append(std::string_view text, std::string& out);

 private:
  enum class Place : std::uint8_t { code, text, escape, slash, line_comment, comment, comment_star };

  // Goes up to what may be a comment or one of the words, and says how far that is.
  std::size_t pass_unchanged(std::string_view text);
  void add_code(char c, std::string& out);
  void add_comment(char c, std::string& out);
  void end_word(std::string& out);

  Place place_ = Place::code;
  std::string word_;
};

}  // namespace autoprep
