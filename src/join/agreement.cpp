// Whether the other cells of joined rows bear a join out: namesake columns agree, and the rows share words.

#include <algorithm>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "join/features.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kComparedRows = 12;
constexpr std::size_t kComparedColumns = 16;

using RowPairs = std::vector<std::pair<std::size_t, std::size_t>>;

// Some pairs of rows that the join would bring together, each with another key.
RowPairs joined_rows(const Catalog& catalog, const JoinCandidate& c) {
  const Profile& keys = c.to.key->profile();
  constexpr std::uint8_t kNoPair = UINT8_MAX;
  std::vector<std::uint8_t> pair_of(keys.key_of.size(), kNoPair);  // By the key's code.
  RowPairs pairs;
  for (const std::size_t row : catalog[c.from.state].pick.rows) {
    const KeyHash key = c.from.key->profile().key_of[c.from.key->codes()[row]];
    const auto found = std::ranges::lower_bound(keys.keys, key);
    if (found == keys.keys.end() || *found != key) continue;
    std::uint8_t& pair = pair_of[keys.codes[found - keys.keys.begin()]];
    if (pair != kNoPair) continue;
    pair = pairs.size();
    pairs.emplace_back(row, SIZE_MAX);
    if (pairs.size() == kComparedRows) break;
  }
  const std::vector<std::uint64_t>& hashes = catalog[c.to.state].pick.hashes;
  const std::vector<Code>& codes = c.to.key->codes();
  for (std::size_t row = 0; row < hashes.size(); ++row) {
    if (pair_of[codes[row]] == kNoPair) continue;
    std::size_t& partner = pairs[pair_of[codes[row]]].second;
    if (partner == SIZE_MAX || hashes[row] < hashes[partner]) partner = row;
  }
  return pairs;
}

std::vector<const Column*> beside_key(const Catalog& catalog, const KeySide& side) {
  std::vector<const Column*> others;
  const auto& columns = catalog[side.state].table.columns;
  for (std::size_t i = 0; i < columns.size() && others.size() < kComparedColumns; ++i) {
    // What a cut leaves of a cell may bear it out, as the name does in "4 - Bryan".
    const bool is_key = std::ranges::count(side.columns, i) > 0 && !(side.program && side.columns.size() == 1);
    if (columns[i].profile().distinct > 2 && !is_key) others.push_back(&columns[i]);
  }
  return others;
}

// Hashes of a row's words and numbers of four characters or more.
std::vector<std::uint64_t> row_words(const std::vector<const Column*>& columns, std::size_t row) {
  std::vector<std::uint64_t> words;
  for (const Column* column : columns) {
    const std::string_view text = (*column)[row].substr(0, 60);
    std::uint64_t hash = 0;
    for (std::size_t at = 0, length = 0; at <= text.size(); ++at) {
      const bool inside = at < text.size() && (is_letter(text[at]) || is_digit(text[at]));
      if (!inside && length >= 4) words.push_back(hash);
      hash = inside ? hash * 257 + static_cast<unsigned char>(to_lower(text[at])) : 0;
      length = inside ? length + 1 : 0;
    }
  }
  return words;
}

double count_shared(const std::vector<std::uint64_t>& a, const std::vector<std::uint64_t>& b) {
  return std::min(2.0, static_cast<double>(std::ranges::count_if(
                           a, [&](std::uint64_t word) { return std::ranges::count(b, word) > 0; })));
}

}  // namespace

void add_agreement_features(const Catalog& catalog, JoinCandidate& c) {
  const RowPairs pairs = joined_rows(catalog, c);
  const auto left = beside_key(catalog, c.from);
  const auto right = beside_key(catalog, c.to);
  Moments namesakes;
  for (const Column* a : left) {
    const auto b = std::ranges::find_if(right, [&](const Column* other) { return other->name() == a->name(); });
    if (b == right.end()) continue;
    Moments equal;
    for (const auto& [from_row, to_row] : pairs) equal.add((*a)[from_row] == (**b)[to_row]);
    namesakes.add(equal.mean());
  }
  // Against the next pair's row, as a measure of what any two rows share.
  std::vector<std::vector<std::uint64_t>> to_words;
  for (const auto& [from_row, to_row] : pairs) to_words.push_back(row_words(right, to_row));
  Moments lift;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto words = row_words(left, pairs[i].first);
    lift.add(count_shared(words, to_words[i]) - count_shared(words, to_words[(i + 1) % pairs.size()]));
  }
  c.features.add("namesakes_agree", namesakes.mean(), kRaises);
  c.features.add("words_agree", lift.mean(), kRaises);
}

}  // namespace autoprep
