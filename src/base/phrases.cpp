#include "base/phrases.hpp"

#include <utf8proc.h>

#include <array>
#include <cmath>
#include <cstdio>

#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr bool is_unprintable(utf8proc_int32_t point) {
  const bool control = point < 0x20 || (point >= 0x7F && point < 0xA0);
  const bool moves_text = (point >= 0x2028 && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
  return control || moves_text || point == 0xFFFE || point == 0xFFFF;
}

std::string visible_escape(unsigned point) {
  if (point == '\n') return "\\n";
  if (point == '\r') return "\\r";
  if (point == '\t') return "\\t";
  std::array<char, 12> digits{};
  std::snprintf(digits.data(), digits.size(), point < 0x100 ? "\\x%02X" : "\\u%04X", point);
  return digits.data();
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    utf8proc_int32_t point = 0;
    const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &point);
    const std::string_view character = text.substr(0, size > 0 ? size : 1);
    if (size <= 0) {
      result += visible_escape(static_cast<unsigned char>(text.front()));
    } else if (is_unprintable(point)) {
      result += visible_escape(point);
    } else {
      result += character;
    }
    text.remove_prefix(character.size());
  }
  return result;
}

std::string describe_names(const std::vector<std::string>& names, std::size_t most) {
  const bool shortened = names.size() > most;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < (shortened ? most / 2 : names.size()); ++i) shown.push_back(in_quotes(names[i]));
  if (!shortened) return listed_with_and(shown);
  return join_texts(shown, ", ") + " ... " + in_quotes(names.back()) + " (" + with_commas(names.size()) + " in all)";
}

std::string describe_share(double share) {
  if (share >= 1) return "100%";
  if (!(share > 0)) return "0%";
  const long percent = std::lround(share * 100);
  return percent == 100 ? ">99%" : percent == 0 ? "<1%" : std::to_string(percent) + "%";
}

std::string listed_with_and(std::vector<std::string> words) {
  if (words.size() < 2) return join_texts(words, "");
  const std::string last = std::move(words.back());
  words.pop_back();
  return join_texts(words, ", ") + " and " + last;
}

std::string with_article(std::string_view noun) {
  return std::string(noun.find_first_of("aeiou") == 0 ? "an " : "a ").append(noun);
}

}  // namespace autoprep
