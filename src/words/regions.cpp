#include "words/regions.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "base/text.hpp"
#include "words/word_list.hpp"

namespace autoprep {
namespace {

constexpr std::string_view kRegionsFile = "regions.txt";
constexpr std::array kContinents{"europe", "asia", "africa", "north america", "south america", "oceania"};

// A bit for each continent.
struct Place {
  unsigned holds = 0;
  unsigned lies_in = 0;
};

// Sources differ in their blanks and hyphens, and in "&".
std::string letters_of(std::string_view label) {
  std::string letters;
  for (const char c : fold_accents(label)) {
    if (c == '&') letters += "and";
    if (is_letter(c) || is_digit(c)) letters += c;
  }
  return letters;
}

// Without a remark, as in "Euro area - 20 countries (from 2023)", unless that takes something out.
std::string_view name_in(std::string_view label) {
  const std::size_t remark = std::min({label.find(" ("), label.find(" - "), label.find(" – "), label.size()});
  const std::string rest = letters_of(label.substr(remark));
  const auto begins_it = [&](std::string_view word) { return rest.starts_with(word); };
  return std::ranges::any_of(std::array{"ex", "without", "other", "rest", "non", "ohne"}, begins_it)
             ? label
             : label.substr(0, remark);
}

std::unordered_map<std::string, Place> listed_places() {
  std::unordered_map<std::string, Place> places;
  for (std::size_t i = 0; i < kContinents.size(); ++i) {
    const std::string continent = kContinents[i];
    for (const std::string_view name : listed_words(kRegionsFile, continent)) places[letters_of(name)].holds |= 1U << i;
    for (const std::string_view name : listed_words(kRegionsFile, "in " + continent))
      places[letters_of(name)].lies_in |= 1U << i;
  }
  for (const std::string_view name : listed_words(kRegionsFile, "across")) places[letters_of(name)].holds = ~0U;
  return places;
}

}  // namespace

std::vector<std::string_view> listed_countries() {
  std::vector<std::string_view> countries;
  for (const std::string continent : kContinents)
    std::ranges::copy(listed_words(kRegionsFile, "in " + continent), std::back_inserter(countries));
  return countries;
}

std::vector<std::string> regions_beside_members(const std::vector<SizedLabel>& labels) {
  constexpr std::size_t kLongestLabel = 64;
  constexpr std::size_t kManyMembers = 5;
  static const auto places = listed_places();
  std::vector<std::pair<SizedLabel, Place>> found;
  for (const SizedLabel& label : labels) {
    const auto place = label.text.size() <= kLongestLabel ? places.find(letters_of(name_in(label.text))) : places.end();
    if (place != places.end()) found.emplace_back(label, place->second);
  }
  std::vector<std::string> regions;
  for (const auto& region : found) {
    if (region.second.holds == 0) continue;
    std::size_t members = 0;
    bool exceeds_one = false;
    for (const auto& [label, place] : found) {
      if ((region.second.holds & place.lies_in) == 0) continue;
      ++members;
      exceeds_one = exceeds_one || label.size < region.first.size;
    }
    if (exceeds_one || members >= kManyMembers) regions.emplace_back(region.first.text);
  }
  std::ranges::sort(regions);
  return regions;
}

}  // namespace autoprep
