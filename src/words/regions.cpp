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

// "Europe & Central Asia" and "European Union (27)" are listed without their marks and numbers.
std::string letters_of(std::string_view label) {
  std::string letters;
  for (const char c : fold_accents(label)) {
    if (c == '&') letters += "and";
    if (is_letter(c)) letters += c;
  }
  return letters;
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

std::vector<std::string> regions_beside_members(const std::vector<std::string_view>& labels) {
  constexpr std::size_t kLongestName = 48;
  static const auto places = listed_places();
  unsigned with_members = 0;
  std::vector<std::pair<std::string_view, Place>> found;
  for (const std::string_view label : labels) {
    const auto place = label.size() <= kLongestName ? places.find(letters_of(label)) : places.end();
    if (place == places.end()) continue;
    with_members |= place->second.lies_in;
    found.emplace_back(label, place->second);
  }
  std::vector<std::string> regions;
  for (const auto& [label, place] : found) {
    if ((place.holds & with_members) != 0) regions.emplace_back(label);
  }
  std::ranges::sort(regions);
  return regions;
}

}  // namespace autoprep
