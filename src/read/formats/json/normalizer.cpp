#include "read/formats/json/normalizer.hpp"

#include "base/text.hpp"

namespace autoprep {

void JsonNormalizer::append(std::string_view text, std::string& out) {
  if (text.empty()) end_word(out);
  while (!text.empty()) {
    const std::size_t size = word_.empty() ? pass_unchanged(text) : 0;
    out.append(text, 0, size);
    if (size == text.size()) return;
    if (place_ == Place::code) {
      add_code(text[size], out);
    } else {
      add_comment(text[size], out);
    }
    text.remove_prefix(size + 1);
  }
}

std::size_t JsonNormalizer::pass_unchanged(std::string_view text) {
  Place place = place_;
  std::size_t at = 0;
  for (; at < text.size(); ++at) {
    const char c = text[at];
    if (place == Place::text) {
      place = c == '"' ? Place::code : c == '\\' ? Place::escape : Place::text;
    } else if (place == Place::escape || (place == Place::code && c == '"')) {
      place = Place::text;
    } else if (place != Place::code || c == '/' || c == '-' || c == 'N' || c == 'I') {
      break;
    }
  }
  place_ = place;
  return at;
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
