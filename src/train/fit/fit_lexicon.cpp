// Counts in how many repositories a word heads a column, fills a cell or names a key.

#include "train/fit/fit_lexicon.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <unordered_map>

#include "table/profile.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

enum Sighting : std::uint8_t { kAsHeader, kAsValue, kAsKey, kAsOtherColumn };
using Sightings = std::array<int, 4>;
using TermSightings = std::unordered_map<std::uint32_t, Sightings>;

void note_text(std::string_view text, Sighting sighting, TermSightings& seen) {
  const std::vector<std::string> words = split_words(text);
  // Sentences in cells hold every word there is.
  if (sighting == kAsValue && words.size() > 4) return;
  for (const std::uint32_t term : Lexicon::terms(words)) seen[term][sighting] = 1;
}

void note_table(const Table& table, const Truth& truth, TermSightings& seen) {
  const auto steps = truth.tables.find(table.name);
  if (steps == truth.tables.end() || !steps->second.steps.empty() || truth.may_unpivot.contains(table.name)) return;
  for (const Column& column : table.columns) {
    note_text(column.name(), kAsHeader, seen);
    const auto is_key = [&](const TrueEnd& end) {
      return end.table == table.name && std::ranges::count(end.columns, column.name()) > 0;
    };
    const bool joins =
        std::ranges::any_of(truth.joins, [&](const TrueJoin& join) { return is_key(join.from) || is_key(join.to); });
    if (truth.judge_joins) note_text(column.name(), joins ? kAsKey : kAsOtherColumn, seen);
    if (column.type() != ValueType::text) continue;
    for (const std::string_view value : sample_values(column, 100)) note_text(value, kAsValue, seen);
  }
}

// In hundredths. The added 0.7 keeps a rare word from looking certain.
std::int16_t log_odds(int for_it, int against) {
  return static_cast<std::int16_t>(std::lround(100 * std::log((for_it + 0.7) / (against + 0.7))));
}

}  // namespace

std::vector<Lexicon> fit_lexicons(const std::vector<Example>& examples, std::size_t folds) {
  std::map<std::pair<std::size_t, std::string>, TermSightings> repositories;
  for (const Example& example : examples) {
    if (!example.is_real()) continue;
    for (const Table& table : example.tables)
      note_table(table, example.truth, repositories[{example.fold, example.truth.repository}]);
  }
  std::vector<Lexicon> lexicons;
  for (std::size_t left_out = 0; left_out <= folds; ++left_out) {
    TermSightings all;
    std::unordered_map<std::uint32_t, int> holders;
    for (const auto& [repository, seen] : repositories) {
      if (repository.first == left_out) continue;
      for (const auto& [term, sightings] : seen) {
        std::ranges::transform(all[term], sightings, all[term].begin(), std::plus());
        ++holders[term];
      }
    }
    std::vector<Lexicon::Entry> entries;
    for (const auto& [term, count] : all) {
      if (holders[term] < 2) continue;
      entries.push_back(
          {term, log_odds(count[kAsHeader], count[kAsValue]), log_odds(count[kAsKey], count[kAsOtherColumn])});
    }
    lexicons.emplace_back(std::move(entries));
  }
  return lexicons;
}

}  // namespace autoprep
