#include "ops/proposing/name_pieces.hpp"

#include "base/text.hpp"
#include "table/words.hpp"
#include "words/calendar.hpp"

namespace autoprep {
namespace {

bool goes_on_in_word(std::string_view name, std::size_t at) {
  if (!is_letter(name[at]) && !is_digit(name[at])) return false;
  return is_digit(name[at]) == is_digit(name[at - 1]) && !(is_upper(name[at]) && is_lower(name[at - 1]));
}

}  // namespace

std::vector<NameWord> name_words(std::string_view name) {
  std::vector<NameWord> words;
  std::string before;
  for (std::size_t at = 0; at < name.size();) {
    const std::size_t start = at++;
    if (!is_letter(name[start]) && !is_digit(name[start])) continue;
    while (at < name.size() && goes_on_in_word(name, at)) ++at;
    const std::string word = fold_accents(name.substr(start, at - start));
    if (start > 0 && is_digit(name[start - 1]) && is_one_of(word, " st nd rd th 年 月 ")) {
      words.back().end = at;
      continue;
    }
    const bool is_number = is_digit(name[start]);
    if (is_number && is_one_of(before, " q qtr quarter fy cy wk week kw ")) words.back().counts = true;
    words.push_back({{start, at},
                     is_number || month_number(word) != 0 || is_weekday_header(word) ||
                         is_one_of(word, " first second third fourth fifth ")});
    before = word;
  }
  return words;
}

std::string bare_piece(std::string_view text) {
  constexpr std::string_view kSeparators = " _-.:,;/|#";
  const std::string_view whole = trim(text);
  for (std::size_t before = SIZE_MAX; !text.empty() && text.size() < before;) {
    before = text.size();
    const bool opens = text.starts_with('(') || text.starts_with('[');
    const bool closes = text.ends_with(')') || text.ends_with(']');
    const bool encloses = opens && text.find_first_of(")]") >= text.size() - 1;
    if (encloses || text.find_first_of(")]") == 0 || kSeparators.find(text.front()) != std::string_view::npos) {
      text.remove_prefix(1);
    } else if ((closes && text.find_first_of("([") == std::string_view::npos) || text.ends_with('(') ||
               text.ends_with('[') || kSeparators.find(text.back()) != std::string_view::npos) {
      text.remove_suffix(1);
    }
  }
  return std::string(whole == "#" ? whole : text);
}

std::string name_within(std::string_view name, Stretch piece) {
  return bare_piece(name.substr(piece.start, piece.end - piece.start));
}

std::string name_without(std::string_view name, Stretch piece) {
  return collapse_space(bare_piece(name.substr(0, piece.start)) + " " + bare_piece(name.substr(piece.end)));
}

}  // namespace autoprep
