#include "join/namesakes.hpp"

#include <algorithm>
#include <map>

#include "base/statistics.hpp"
#include "join/best_programs.hpp"
#include "join/concatenations.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// A size or a line number after a key matches some column of its table by chance.
bool holds_names(const Column& column) {
  const Profile& profile = column.profile();
  return column.type() == ValueType::text && profile.distinct >= 8 && profile.digit_share < 0.3;
}

Positions rows_matched(const Catalog& catalog, const KeySide& side, const KeySide& other) {
  constexpr std::size_t kSpelledRows = 32;
  Positions rows;
  for (const std::size_t row : catalog[side.state].pick.rows) {
    const KeyHash key = side.key->profile().key_of[side.key->codes()[row]];
    if (rows.size() < kSpelledRows && std::ranges::binary_search(other.key->profile().keys, key)) rows.push_back(row);
  }
  return rows;
}

// The key and a name beside it, glued so that they spell many of the texts that the cut joins.
std::optional<JoinCandidate> join_on_whole_text(const Catalog& catalog, const JoinCandidate& cut) {
  constexpr double kLeastKeysSpelled = 0.4;
  const Table& keyed = catalog[cut.to.state].table;
  // A sample's glued keys can't be held against the sketch of all its keys.
  if (cut.to.program || cut.from.columns.size() > 1 || keyed.sampled_from ||
      !holds_names(catalog.column(cut.from.first())))
    return std::nullopt;
  const KeySide text = plain_side(catalog, cut.from.state, cut.from.columns);
  const ValueTrie trie(catalog, {text.first()});
  for (const Concatenation& found :
       trie.find(keyed, rows_matched(catalog, cut.to, cut.from), [](ColumnRef) { return true; })) {
    const KeySide glued = program_side(catalog, cut.to.state, found.program);
    const auto adds_names = [&](std::size_t column) {
      return column != cut.to.columns.front() && holds_names(keyed.columns[column]);
    };
    if (!glued.shares_a_column(cut.to) || std::ranges::none_of(glued.columns, adds_names)) continue;
    if (ratio(measure_overlap(*text.key, *glued.key).shared, cut.overlap.shared) >= kLeastKeysSpelled)
      return make_candidate(catalog, text, glued);
  }
  return std::nullopt;
}

// Whether each word is in the other name too, if only as an initial.
bool is_within(const std::vector<std::string>& words, const std::vector<std::string>& others) {
  return std::ranges::all_of(words, [&](const std::string& word) {
    return std::ranges::any_of(
        others, [&](const std::string& other) { return word.starts_with(other) || other.starts_with(word); });
  });
}

// "Weber, Ann" is not "Ann Smith", while a title, an initial or an accent makes no other person.
bool joins_unlike_names(const Catalog& catalog, const JoinCandidate& cut) {
  const auto names_by_key = [&](const KeySide& side) {
    std::map<KeyHash, std::string_view> names;
    for (const std::size_t row : catalog[side.state].pick.rows)
      names.emplace(side.key->profile().key_of[side.key->codes()[row]], catalog.column(side.first())[row]);
    return names;
  };
  const auto others = names_by_key(cut.to);
  return std::ranges::any_of(names_by_key(cut.from), [&](const auto& name) {
    const auto other = others.find(name.first);
    if (other == others.end() || name.first == kMissingKey) return false;
    const std::vector<std::string> a = split_words(name.second);
    const std::vector<std::string> b = split_words(other->second);
    return !is_within(a, b) && !is_within(b, a);
  });
}

// "Smith, Ann" and "Ann Smith" share a word, but one can also be rearranged to spell the other.
std::optional<JoinCandidate> join_on_rearranged_text(const Catalog& catalog, const JoinCandidate& cut) {
  constexpr double kLeastKeysSpelled = 0.8;
  std::optional<JoinCandidate> best;
  for (const auto& [source, target] : {std::pair(&cut.from, &cut.to), std::pair(&cut.to, &cut.from)}) {
    const KeySide text = plain_side(catalog, target->state, target->columns);
    const ValueTrie trie(catalog, {text.first()});
    for (const Concatenation& found : trie.find(catalog[source->state].table, rows_matched(catalog, *source, *target),
                                                [](ColumnRef) { return true; })) {
      const KeySide glued = program_side(catalog, source->state, found.program);
      if (glued.columns != source->columns) continue;
      JoinCandidate whole = make_candidate(catalog, glued, text);
      if (ratio(whole.overlap.shared, cut.overlap.shared) >= kLeastKeysSpelled &&
          (!best || whole.overlap.shared > best->overlap.shared))
        best = std::move(whole);
    }
  }
  if (!best) return best;
  best->probability = cut.probability;
  if (best->overlap.row_match >= cut.overlap.row_match) return best;
  const bool merges = share_kept(catalog, cut.from) < 1 || share_kept(catalog, cut.to) < 1;
  if (!merges && !joins_unlike_names(catalog, cut)) return std::nullopt;
  best->namesakes = Namesakes::kept_apart;
  return best;
}

// Whether what the cut leaves out is part of a thing's name, rather than a label that may be out of date.
bool merges_namesakes(const Catalog& catalog, const JoinCandidate& cut) {
  const bool is_list = catalog.uniqueness(cut.from.first()) >= 0.9;
  // If nearly every row finds a key, the text is more likely a reference.
  return is_list && share_kept(catalog, cut.from) < 0.95 && cut.overlap.row_match < 0.95;
}

}  // namespace

bool is_a_name(const Catalog& catalog, ColumnRef key) {
  return holds_names(catalog.column(key)) && catalog.column(key).profile().mean_length > 4 &&
         !catalog.name(key).marks_key;
}

std::vector<JoinCandidate> minding_namesakes(const Catalog& catalog, JoinCandidate cut) {
  if (cut.cuts_both() && cut.from.columns.size() == 1 && cut.to.columns.size() == 1) {
    const std::optional<JoinCandidate> whole = join_on_rearranged_text(catalog, cut);
    return whole ? std::vector{*whole, cut} : std::vector{cut};
  }
  std::optional<JoinCandidate> whole = join_on_whole_text(catalog, cut);
  if (!whole) return {cut};
  const Column& glued = whole->to.program ? *whole->to.key : *whole->from.key;
  const bool differs = measure_overlap(catalog.column(cut.from.first()), glued).row_match < cut.overlap.row_match;
  if (differs) {
    cut.namesakes = Namesakes::joined;
    whole->namesakes = Namesakes::kept_apart;
  }
  whole->probability = cut.probability;
  const bool prefers_whole = differs ? merges_namesakes(catalog, cut) : is_a_name(catalog, cut.to.first());
  return prefers_whole ? std::vector{*whole, cut} : std::vector{cut};
}

}  // namespace autoprep
