#include "words/missing.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "words/word_list.hpp"

namespace autoprep {
namespace {

bool is_listed_in_any_case(std::string_view text, std::span<const std::string_view> listed) {
  return std::ranges::any_of(listed,
                             [&](std::string_view word) { return std::ranges::equal(text, word, {}, to_lower); });
}

}  // namespace

std::span<const std::string_view> missing_spellings() {
  static const auto spellings = listed_words("missing.txt", "value");
  return spellings;
}

bool spells_missing(std::string_view text) {
  static const std::size_t longest = std::ranges::max(missing_spellings(), {}, &std::string_view::size).size();
  if (text.empty() || text.size() > longest || is_digit(text.back())) return false;
  return is_listed_in_any_case(text, missing_spellings());
}

bool spells_missing_text(std::string_view text) {
  static const auto spellings = listed_words("missing.txt", "text");
  return std::ranges::find(spellings, text) != spellings.end();
}

bool is_withheld_mark(std::string_view text) {
  static const auto marks = listed_words("missing.txt", "withheld");
  return is_listed_in_any_case(text, marks);
}

bool is_withheld_letter(std::string_view text) {
  static const auto letters = listed_words("missing.txt", "withheld letter");
  return is_listed_in_any_case(text, letters);
}

bool is_number_flag(std::string_view text) {
  constexpr std::size_t kMostLetters = 3;
  static const auto flags = listed_words("missing.txt", "flag");
  static const std::string_view letters = listed_words("missing.txt", "flag letters").front();
  const bool is_letters =
      !text.empty() && text.size() <= kMostLetters && text.find_first_not_of(letters) == std::string_view::npos;
  return is_letters || std::ranges::find(flags, text) != flags.end();
}

}  // namespace autoprep
