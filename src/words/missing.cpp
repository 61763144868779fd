#include "words/missing.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "words/word_list.hpp"

namespace autoprep {

std::span<const std::string_view> missing_spellings() {
  static const auto spellings = listed_words("missing.txt", "value");
  return spellings;
}

bool spells_missing(std::string_view text) {
  static const std::size_t longest = std::ranges::max(missing_spellings(), {}, &std::string_view::size).size();
  if (text.empty() || text.size() > longest || is_digit(text.back())) return false;
  return std::ranges::any_of(
      missing_spellings(), [&](std::string_view spelling) { return std::ranges::equal(text, spelling, {}, to_lower); });
}

bool spells_missing_text(std::string_view text) {
  static const auto spellings = listed_words("missing.txt", "text");
  return std::ranges::find(spellings, text) != spellings.end();
}

}  // namespace autoprep
