#include "ops/append/pattern.hpp"

#include <set>

#include "base/text.hpp"
#include "ops/proposing/name_pieces.hpp"
#include "read/io/file_names.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

constexpr std::string_view kGapsInNumbers = "-_. ";

// The folders, the file and the part, which may be empty.
std::vector<std::string_view> names_on_the_way(const std::string& path, const std::string& part) {
  std::vector<std::string_view> names = split_at(path, "/");
  names.emplace_back(part);
  return names;
}

bool is_numbering(std::string_view text) {
  const auto fits = [](char c) { return is_digit(c) || kGapsInNumbers.find(c) != std::string_view::npos; };
  return !text.empty() && is_digit(text.front()) && is_digit(text.back()) && std::ranges::all_of(text, fits);
}

// The names with a * for the whole words in which they differ. Where those are periods, it also takes the periods
// beside them, so that next year's files fit.
std::string pattern_of_names(const std::vector<std::string_view>& names) {
  const std::string_view first = names.front();
  std::size_t start = first.size();
  std::size_t tail = first.size();
  for (const std::string_view name : names) {
    start = std::min<std::size_t>(start, std::ranges::mismatch(first, name).in1 - first.begin());
    tail = std::min<std::size_t>(
        tail, std::mismatch(first.rbegin(), first.rend(), name.rbegin(), name.rend()).first - first.rbegin());
  }
  bool are_periods = true;
  for (const std::string_view name : names) {
    if (start + tail >= name.size())
      return "*" + std::string(first.substr(first.size() - std::min(tail, table_extension(first).size())));
    for (const NameWord& word : name_words(name)) {
      if (word.end <= start || word.start >= name.size() - tail) continue;
      start = std::min(start, word.start);
      tail = std::min(tail, name.size() - word.end);
      are_periods = are_periods && word.counts;
    }
  }
  const std::vector<NameWord> words = are_periods ? name_words(first) : std::vector<NameWord>();
  for (auto word = words.rbegin(); word != words.rend() && (word->end > start || word->counts); ++word) {
    start = std::min(start, word->start);
  }
  for (auto word = words.begin(); word != words.end() && (word->start < first.size() - tail || word->counts); ++word) {
    tail = std::min(tail, first.size() - word->end);
  }
  return std::string(first.substr(0, start)).append("*").append(first.substr(first.size() - tail));
}

std::string stem_of_pattern(const Names& steps) {
  for (std::size_t i = steps.size(); i-- > 0;) {
    const std::string name = i + 2 == steps.size() ? without_extension(steps[i]).string() : steps[i];
    const std::size_t star = std::min(name.find('*'), name.size());
    std::string stem = name_without(name, {star, std::min(star + 1, name.size())});
    const std::vector<std::string> words = split_words(stem);
    if (!words.empty() && !is_digit(words.front().front()) &&
        !(words.size() <= 2 && is_one_of(words.front(), " sheet table tabelle feuil hoja planilha blad foglio "))) {
      return stem;
    }
  }
  return {};
}

}  // namespace

std::optional<std::string_view> match_name(std::string_view pattern, std::string_view name) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return pattern == name ? std::optional(std::string_view()) : std::nullopt;
  if (name.size() < pattern.size() || !name.starts_with(pattern.substr(0, star)) ||
      !name.ends_with(pattern.substr(star + 1))) {
    return std::nullopt;
  }
  return name.substr(star, name.size() - pattern.size() + 1);
}

std::optional<std::string> PartPattern::label_of(const Place& place) const {
  const std::vector<std::string_view> patterns = names_on_the_way(path, part);
  const std::vector<std::string_view> names = names_on_the_way(place.path, place.part);
  if (patterns.size() != names.size()) return std::nullopt;
  Names pieces;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::optional<std::string_view> piece = match_name(patterns[i], names[i]);
    if (!piece || (numbered && !piece->empty() && !is_numbering(*piece))) return std::nullopt;
    // A file may repeat its folder's label, and a sheet its file's.
    const std::string folded = fold_case(*piece);
    if (!pieces.empty() && folded.size() >= 3 && fold_case(pieces.back()).find(folded) != std::string::npos) continue;
    if (!pieces.empty() && pieces.back().size() >= 3 && folded.find(fold_case(pieces.back())) != std::string::npos)
      pieces.pop_back();
    if (!piece->empty()) pieces.emplace_back(*piece);
  }
  std::string label = join_texts(pieces, " ");
  if (numbered)
    std::ranges::replace_if(
        label, [](char c) { return !is_digit(c); }, '-');
  return label;
}

std::optional<PartNames> name_parts(const std::vector<Place>& places) {
  std::vector<std::vector<std::string_view>> names(names_on_the_way(places.front().path, {}).size());
  for (const Place& place : places) {
    const std::vector<std::string_view> own = names_on_the_way(place.path, place.part);
    if (own.size() != names.size() || (place.path + place.part).find('*') != std::string::npos) return std::nullopt;
    for (std::size_t i = 0; i < own.size(); ++i) names[i].push_back(own[i]);
  }
  Names steps;
  for (const auto& own : names) {
    const bool is_fixed = std::ranges::count(own, own.front()) == std::ssize(own);
    // Next year's files will be in next year's folder.
    const bool is_year = steps.size() + 2 < names.size() && own.front().size() == 4 && own.front().starts_with("20") &&
                         is_numbering(own.front());
    steps.push_back(is_fixed ? std::string(is_year ? "*" : own.front()) : pattern_of_names(own));
  }
  PartNames named{stem_of_pattern(steps), {}, {join_texts({steps.begin(), steps.end() - 1}, "/"), steps.back(), true}};
  const auto fits = [&](const Place& place) { return named.pattern.label_of(place).has_value(); };
  named.pattern.numbered = std::ranges::all_of(places, fits);
  for (const Place& place : places) named.labels.push_back(named.pattern.label_of(place).value_or(""));
  const std::set distinct(named.labels.begin(), named.labels.end());
  return distinct.size() == places.size() && !distinct.contains("") ? std::optional(named) : std::nullopt;
}

std::string name_family(const Place& place) {
  const std::string name = place.path.substr(place.path.rfind('/') + 1) + "/" + place.part;
  std::string family;
  std::size_t taken = 0;
  for (const NameWord& word : name_words(name)) {
    if (!word.counts) continue;
    const std::string_view between = std::string_view(name).substr(taken, word.start - taken);
    if (family.empty() || between.find_first_not_of(kGapsInNumbers) != std::string_view::npos)
      family.append(between) += '*';
    taken = word.end;
  }
  return fold_case(family + name.substr(taken));
}

}  // namespace autoprep
