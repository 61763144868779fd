#include "ops/proposing/membership.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "table/words.hpp"

namespace autoprep {

Membership::Membership(const std::vector<std::string_view>& texts, const Lexicon& lexicon) {
  std::vector<std::vector<std::string>> words(texts.size());
  std::ranges::transform(texts, words.begin(), split_words);
  const auto is_in_all = [&](const std::string& word) {
    return std::ranges::all_of(words, [&](const auto& own) { return std::ranges::count(own, word) > 0; });
  };
  std::vector<Meaning> meanings;
  Moments closeness;
  for (std::vector<std::string> own : words) {
    std::erase_if(own, is_in_all);
    const Meaning meaning(own);
    if (!meaning.is_known()) continue;
    as_measures.add(lexicon.as_measure(meaning));
    for (const Meaning& other : meanings) closeness.add(meaning.closeness(other));
    meanings.push_back(meaning);
  }
  coherence = closeness.mean();
  const auto share = [&](const auto& test) { return ratio(std::ranges::count_if(texts, test), texts.size()); };
  understood = ratio(meanings.size(), texts.size());
  identifiers = share([](std::string_view text) {
    return text.find('_') != std::string_view::npos ||
           (!text.empty() && is_lower(text.front()) && text.find(' ') == std::string_view::npos);
  });
  with_units = share([](std::string_view text) { return text.find_first_of("%([/$#") != std::string_view::npos; });
  in_capitals = share([](std::string_view text) {
    return std::ranges::any_of(text, is_upper) && std::ranges::none_of(text, is_lower);
  });
}

}  // namespace autoprep
