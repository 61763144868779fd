#include "table/words.hpp"

#include <algorithm>

#include "base/statistics.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kLongestName = 120;
constexpr std::string_view kKeyWords =
    " id key code cod codigo cd fk pk sk no nr num number numero nummer ref kod chave clave cle uid guid ";
constexpr std::string_view kNameFillers =
    " dim dimension fact fct fato hecho tbl tb table tabela tabla lookup lkp data dado dataset master vw raw csv "
    "public dbo of de do da del the d f ";

bool starts_word(std::string_view text, std::size_t at) {
  const char before = text[at - 1];
  if (is_digit(before) != is_digit(text[at])) return true;
  if (!is_upper(text[at])) return false;
  // "IDCustomer" has two words, and "IDs" one.
  return !is_upper(before) || (at + 2 < text.size() && is_lower(text[at + 1]) && is_lower(text[at + 2]));
}

std::string singular(std::string word) {
  if (word.size() > 4 && word.ends_with("ies")) return word.substr(0, word.size() - 3) + "y";
  if (word.ends_with("ches") || word.ends_with("sses") || word.ends_with("xes")) word.pop_back(), word.pop_back();
  if (word.size() > 2 && word.ends_with('s') && !word.ends_with("ss")) word.pop_back();
  return word;
}

// Takes "customerid" and "dimcustomer" apart, whose case gives no hint.
void add_unglued(std::string word, std::vector<std::string>& words) {
  for (const std::string_view prefix : {"dim", "fact", "tbl"}) {
    if (word.size() < prefix.size() + 4 || !word.starts_with(prefix) || word.starts_with("dimens") ||
        word.starts_with("factor") || word.starts_with("factur")) {
      continue;
    }
    words.emplace_back(prefix);
    word.erase(0, prefix.size());
  }
  for (const std::string_view suffix : {"id", "key", "code"}) {
    if (word.size() < suffix.size() + 4 || !word.ends_with(suffix)) continue;
    words.push_back(singular(word.substr(0, word.size() - suffix.size())));
    words.emplace_back(suffix);
    return;
  }
  words.push_back(std::move(word));
}

double word_likeness(std::string_view a, std::string_view b) {
  const auto shared = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  if (shared == a.size() && shared == b.size()) return 1;
  return shared >= 5 || (shared >= 3 && shared == std::min(a.size(), b.size())) ? 0.8 : 0;
}

double spelling_likeness(const std::vector<std::uint16_t>& a, const std::vector<std::uint16_t>& b) {
  std::size_t shared = 0;
  for (const std::uint16_t pair : a) shared += std::ranges::count(b, pair);
  return ratio(2 * shared, a.size() + b.size());
}

}  // namespace

std::vector<std::string> split_words(std::string_view text) {
  text = text.substr(0, kLongestName);
  std::vector<std::string> words;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const bool inside = at < text.size() && (is_letter(text[at]) || is_digit(text[at]));
    if (inside && (at == start || !starts_word(text, at))) continue;
    if (at > start) words.push_back(fold_accents(text.substr(start, at - start)));
    start = inside ? at : at + 1;
  }
  return words;
}

bool is_one_of(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    if (list[at - 1] == ' ' && list[at + word.size()] == ' ') return true;
  }
  return false;
}

bool has_one_of(const std::vector<std::string>& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_one_of(word, list); });
}

Name::Name(std::string_view text) {
  for (std::string& word : split_words(text)) add_unglued(singular(std::move(word)), words);
  for (const std::string& word : words) {
    if (is_one_of(word, kKeyWords)) {
      marks_key = true;
    } else if (!is_one_of(word, kNameFillers) || (words.size() <= 2 && word == "data" && &word == &words.back())) {
      // On its own, "data" is Portuguese and Italian for date.
      core.push_back(word);
      letters += word;
    }
  }
  for (std::size_t i = 1; i < letters.size(); ++i)
    letter_pairs.push_back((letters[i - 1] & 31U) << 5U | (letters[i] & 31U));
  std::ranges::sort(letter_pairs);
  letter_pairs.erase(std::unique(letter_pairs.begin(), letter_pairs.end()), letter_pairs.end());
}

double word_cover(const std::vector<std::string>& words, const std::vector<std::string>& others) {
  double found = 0;
  for (const std::string& word : words) {
    double best = 0;
    for (const std::string& other : others) best = std::max(best, word_likeness(word, other));
    found += best;
  }
  return ratio(found, words.size());
}

double name_likeness(const Name& a, const Name& b) {
  if (a.core.empty() || b.core.empty()) return 0;
  if (a.letters == b.letters) return 1;
  const double by_words = (word_cover(a.core, b.core) + word_cover(b.core, a.core)) / 2;
  return std::max(by_words, 0.9 * spelling_likeness(a.letter_pairs, b.letter_pairs));
}

}  // namespace autoprep
