#include "read/formats/json/normalizer.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace autoprep {

void JsonNormalizer::append(std::string_view text, std::string& out) {
  if (text.empty()) end_word(out);
  while (!text.empty()) {
    std::size_t size = 1;
    if (place_ == Place::code) {
      add_code(text.front(), out);
    } else if (place_ == Place::escape) {
      out += text.front();
      place_ = Place::text;
    } else if (place_ == Place::text) {
      const auto stop = std::ranges::find_if(text, [](char c) { return c == '"' || c == '\\'; });
      if (stop != text.end()) place_ = *stop == '"' ? Place::code : Place::escape;
      size = std::min<std::size_t>(stop - text.begin() + 1, text.size());
      out.append(text, 0, size);
    } else {
      add_comment(text.front(), out);
    }
    text.remove_prefix(size);
  }
}

void JsonNormalizer::add_code(char c, std::string& out) {
  if ((is_upper(c) || is_lower(c) || c == '-') && word_.size() < std::string_view("-Infinity").size()) {
    word_ += c;
    return;
  }
  if (!word_.empty()) end_word(out);
  if (c == '"') place_ = Place::text;
  if (c == '/') place_ = Place::slash;
  out += c == '/' ? ' ' : c;
}

void JsonNormalizer::add_comment(char c, std::string& out) {
  if (place_ == Place::slash) {
    place_ = c == '/' ? Place::line_comment : c == '*' ? Place::comment : Place::code;
    // For the parser to refuse.
    if (place_ == Place::code) out += '/';
  } else if (place_ == Place::line_comment) {
    if (c == '\n' || c == '\r') place_ = Place::code;
  } else if (place_ == Place::comment_star && c == '/') {
    place_ = Place::code;
  } else {
    place_ = c == '*' ? Place::comment_star : Place::comment;
  }
  if (c == '\n') out += c;
}

void JsonNormalizer::end_word(std::string& out) {
  if (word_ == "NaN" || word_ == "-NaN") {
    out += "null";
  } else if (word_ == "Infinity" || word_ == "-Infinity") {
    out.append(1, '"').append(word_) += '"';
  } else {
    out += word_;
  }
  word_.clear();
}

}  // namespace autoprep
