// Composite keys are found in two ways. A table's leading columns are tried as its key, and columns elsewhere are
// matched to them under any role: "ship_region, ship_no". And the columns that two tables have in common may be a key
// of one.

#include "join/composite_joins.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <unordered_map>

#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "join/name_features.hpp"
#include "table/key_map.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr double kLeastPartFound = 0.5;
constexpr double kLeastRowsFound = 0.3;

// A state and some of its columns.
using Columns = std::pair<std::size_t, std::vector<std::size_t>>;
// The referring columns and the key.
using Match = std::pair<Columns, Columns>;

// Which of one state's columns are a key together.
class KeyTester {
 public:
  explicit KeyTester(const TableState& state) : state_(state) {}

  bool is_key(const std::vector<std::size_t>& columns) {
    const auto [known, is_new] = known_.try_emplace(columns);
    if (is_new) known->second = test(columns);
    return known->second;
  }

 private:
  bool test(const std::vector<std::size_t>& columns) const {
    constexpr double kMostClashes = 0.005;
    const RowKeys keys(state_.table, columns);
    const std::size_t rows = state_.table.rows();
    KeyMap<std::uint64_t> row_of_key;
    std::size_t clashes = 0;
    for (std::size_t row = 0; row < rows; ++row) {
      const KeyHash key = keys[row];
      const std::uint64_t own = state_.pick.hashes[row];
      if ((key == kMissingKey || row_of_key.at(key, own) != own) && ratio(++clashes, rows) > kMostClashes) return false;
    }
    return true;
  }

  const TableState& state_;
  std::map<std::vector<std::size_t>, bool> known_;
};

// Matches columns elsewhere to each table's leading ones.
class LeadingKeys {
 public:
  LeadingKeys(const Catalog& catalog, const std::vector<bool>& visible) : catalog_(catalog) {
    for (std::size_t state = 0; state < catalog.size(); ++state) {
      for (std::size_t i = 0; visible[state] && i < catalog[state].table.columns.size(); ++i) {
        if (holds_fractions(catalog.column({state, i}))) continue;
        for (const std::string& word : catalog.name({state, i}).words) with_word_[word].push_back({state, i});
      }
    }
  }

  // The shortest run of leading columns that is a key, and longer ones while the next is named as a key's part: in
  // a small table, some of a key's columns are often unique already.
  void add_matches(std::size_t state, KeyTester& tester, std::set<Match>& matches) const {
    const Table& table = catalog_[state].table;
    Columns key{state, {}};
    bool is_key = false;
    for (std::size_t i = 0; i < std::min(kMostKeyParts, table.columns.size()); ++i) {
      const bool is_needed = !is_key;
      if (holds_fractions(table.columns[i]) || (!is_needed && !catalog_.name({state, i}).marks_key)) return;
      key.second.push_back(i);
      is_key = is_key || (i == 0 ? catalog_.uniqueness({state, 0}) == 1 : tester.is_key(key.second));
      if (i == 0 || !is_key) continue;
      for (const std::size_t part : key.second) {
        for (const ColumnRef anchor : named_after({state, part})) {
          if (auto referring = completed(anchor, part, key, is_needed)) matches.emplace(std::move(*referring), key);
        }
      }
    }
  }

 private:
  bool is_named_after(ColumnRef at, ColumnRef part) const {
    const Name& key = catalog_.name(part);
    const Name& name = catalog_.name(at);
    return word_cover(key.words, name.words) == 1 || (!key.core.empty() && key.core == name.core);
  }

  // A sample of a long table may well lack the values.
  bool may_refer(ColumnRef at, ColumnRef part) const {
    const Column& column = catalog_.column(part);
    return (catalog_[part.state].table.sampled_from && !column.sketch) ||
           measure_overlap(catalog_.column(at), column).containment >= kLeastPartFound;
  }

  std::vector<ColumnRef> named_after(ColumnRef part) const {
    const Name& name = catalog_.name(part);
    const auto holders = name.core.empty() ? with_word_.end() : with_word_.find(name.core.front());
    std::vector<ColumnRef> found;
    if (holders == with_word_.end()) return found;
    std::ranges::copy_if(holders->second, std::back_inserter(found), [&](ColumnRef at) {
      return catalog_[at.state].owner != catalog_[part.state].owner && is_named_after(at, part) && may_refer(at, part);
    });
    return found;
  }

  // Without a fitting name, a part has to have much the same values, and to be among the first columns or beside the
  // part that is named.
  bool matches_unnamed(ColumnRef at, ColumnRef part, ColumnRef anchor) const {
    const bool is_beside = at.column + 1 == anchor.column || at.column == anchor.column + 1;
    if ((at.column >= kMostKeyParts && !is_beside) || catalog_.column(at).profile().distinct < 3) return false;
    const Overlap overlap = measure_overlap(catalog_.column(at), catalog_.column(part));
    return overlap.containment * overlap.coverage >= 0.7;
  }

  // With one column matched to one part, the columns of its table that best match the other parts.
  std::optional<Columns> completed(ColumnRef anchor, std::size_t anchored, const Columns& key, bool is_minimal) const {
    const std::vector<std::string> role = role_words(catalog_.name(anchor), catalog_.name({key.first, anchored}));
    Columns referring{anchor.state, std::vector(key.second.size(), anchor.column)};
    for (const std::size_t i : key.second) {
      if (i == anchored) continue;
      const ColumnRef part{key.first, i};
      double best = 0;
      for (ColumnRef at{anchor.state, 0}; at.column < catalog_[at.state].table.columns.size(); ++at.column) {
        const bool is_used = std::ranges::count(referring.second, at.column) > 0;
        if (is_used || holds_fractions(catalog_.column(at))) continue;
        const double named = is_named_after(at, part) ? 1 : name_score(catalog_, at, part);
        if (named < kSimilarName && !(is_minimal && matches_unnamed(at, part, anchor))) continue;
        const bool is_in_step = at.column + anchored == anchor.column + i;
        const double fit = 1 + named + (role_words(catalog_.name(at), catalog_.name(part)) == role) + 0.5 * is_in_step;
        if (fit <= best || !may_refer(at, part)) continue;
        best = fit;
        referring.second[i] = at.column;
      }
      if (best == 0) return std::nullopt;
    }
    return referring;
  }

  const Catalog& catalog_;
  std::unordered_map<std::string_view, std::vector<ColumnRef>> with_word_;
};

// The smallest sets of the pairs whose second columns are a key.
void add_keys_among(std::vector<ColumnPair> pairs, KeyTester& tester, std::set<Match>& matches) {
  std::ranges::sort(pairs, {}, [](const ColumnPair& pair) { return pair.second.column; });
  bool found = false;
  for (int size = 2; size <= static_cast<int>(kMostKeyParts) && !found; ++size) {
    for (unsigned subset = 0; subset < 1U << pairs.size(); ++subset) {
      if (std::popcount(subset) != size) continue;
      Match match{{pairs.front().first.state, {}}, {pairs.front().second.state, {}}};
      for (std::size_t i = 0; i < pairs.size(); ++i) {
        if ((subset >> i & 1U) == 0) continue;
        match.first.second.push_back(pairs[i].first.column);
        match.second.second.push_back(pairs[i].second.column);
      }
      if (!tester.is_key(match.second.second)) continue;
      found = true;
      matches.insert(std::move(match));
    }
  }
}

// Where the pairs hold the table's leading key, any other key among them is one by chance.
bool hold_a_match(const std::vector<ColumnPair>& pairs, const std::set<Match>& matches) {
  return std::ranges::any_of(matches, [&](const Match& match) {
    const auto& [referring, key] = match;
    for (std::size_t i = 0; i < key.second.size(); ++i) {
      const ColumnPair pair{{referring.first, referring.second[i]}, {key.first, key.second[i]}};
      if (std::ranges::count(pairs, pair) == 0) return false;
    }
    return true;
  });
}

// The columns that two tables have in common, none unique by itself: by the second one's state, then the first one's.
using SharedColumns = std::vector<std::map<std::size_t, std::vector<ColumnPair>>>;

SharedColumns shared_columns(const Catalog& catalog, const std::vector<JoinCandidate>& singles) {
  std::vector<const JoinCandidate*> named;
  for (const JoinCandidate& c : singles) {
    if (c.to.uniqueness < 1 && c.to.key->profile().distinct > 1 && c.name_score >= kSimilarName &&
        !holds_fractions(*c.to.key) && std::max(c.overlap.containment, c.overlap.coverage) >= kLeastPartFound) {
      named.push_back(&c);
    }
  }
  std::ranges::stable_sort(named, std::greater(), &JoinCandidate::name_score);
  SharedColumns shared(catalog.size());
  for (const JoinCandidate* c : named) {
    for (const ColumnPair& pair : {ColumnPair(c->from.first(), c->to.first()), {c->to.first(), c->from.first()}}) {
      std::vector<ColumnPair>& own = shared[pair.second.state][pair.first.state];
      const auto clashes = [&](const ColumnPair& other) {
        return other.first == pair.first || other.second == pair.second;
      };
      if (own.size() < kMostKeyParts && std::ranges::none_of(own, clashes)) own.push_back(pair);
    }
  }
  return shared;
}

// Most matches share hardly a key, which is far cheaper to count than their sides are to build. A sample's keys say
// nothing against a sketch.
void drop_hopeless(const Catalog& catalog, std::set<Match>& matches) {
  constexpr std::size_t kProbedRows = 256;
  const auto has_sketch = [&](const Columns& columns) {
    return catalog.column({columns.first, columns.second.back()}).leading_sketch != nullptr;
  };
  std::map<Columns, std::vector<Columns>> referring_to;
  for (const auto& [referring, key] : matches) {
    if (!has_sketch(referring) && !has_sketch(key)) referring_to[key].push_back(referring);
  }
  for (const auto& [key, all_referring] : referring_to) {
    KeyMap<bool> held;
    const RowKeys keys(catalog[key.first].table, key.second);
    for (std::size_t row = 0; row < catalog[key.first].table.rows(); ++row) {
      if (keys[row] != kMissingKey) held.at(keys[row]);
    }
    for (const Columns& referring : all_referring) {
      const RowKeys references(catalog[referring.first].table, referring.second);
      std::size_t fewest = held.size();
      for (const std::size_t part : referring.second)
        fewest = std::min(fewest, catalog.column({referring.first, part}).profile().filled);
      const std::size_t stride = 1 + fewest / kProbedRows;
      std::size_t filled = 0;
      std::size_t found = 0;
      const std::vector<std::uint64_t>& hashes = catalog[referring.first].pick.hashes;
      // By hash, so that the order of the rows doesn't matter.
      const std::uint64_t highest = UINT64_MAX / stride;
      for (std::size_t row = 0; row < hashes.size(); ++row) {
        if (hashes[row] > highest) continue;
        const KeyHash reference = references[row];
        filled += reference != kMissingKey;
        found += reference != kMissingKey && held.contains(reference);
      }
      // Either side may turn out to be the key, and copies of rows may count for more.
      if (ratio(found, std::min(filled, held.size() / stride)) < kLeastRowsFound / 2) matches.erase({referring, key});
    }
  }
}

std::set<Match> likely_matches(const Catalog& catalog, const std::vector<bool>& visible,
                               const std::vector<JoinCandidate>& singles) {
  const LeadingKeys leading(catalog, visible);
  const SharedColumns shared = shared_columns(catalog, singles);
  std::vector<std::set<Match>> to_state(catalog.size());
  parallel_for(catalog.size(), [&](std::size_t state) {
    KeyTester tester(catalog[state]);
    if (visible[state]) leading.add_matches(state, tester, to_state[state]);
    for (const auto& [other, pairs] : shared[state]) {
      // A sample that holds no repeat proves nothing.
      if (pairs.size() > 1 && !catalog[state].table.sampled_from && !hold_a_match(pairs, to_state[state]))
        add_keys_among(pairs, tester, to_state[state]);
    }
    drop_hopeless(catalog, to_state[state]);
  });
  std::set<Match> matches;
  for (std::set<Match>& own : to_state) matches.merge(own);
  return matches;
}

}  // namespace

std::vector<JoinCandidate> composite_joins(const Catalog& catalog, const std::vector<bool>& visible,
                                           const std::vector<JoinCandidate>& singles) {
  const std::set<Match> matches = likely_matches(catalog, visible, singles);
  // Building a side is the costly part, and many matches share one.
  std::set<Columns> different;
  for (const auto& [referring, key] : matches) different.insert({referring, key});
  const std::vector<Columns> wanted(different.begin(), different.end());
  std::vector<KeySide> sides(wanted.size());
  parallel_for(wanted.size(),
               [&](std::size_t i) { sides[i] = plain_side(catalog, wanted[i].first, wanted[i].second); });
  const auto side_of = [&](const Columns& columns) {
    return sides[std::ranges::lower_bound(wanted, columns) - wanted.begin()];
  };

  std::vector<JoinCandidate> candidates;
  std::set<std::set<ColumnPair>> seen;
  for (const auto& [referring, key] : matches) {
    std::set<ColumnPair> pairs;
    for (std::size_t i = 0; i < key.second.size(); ++i)
      pairs.insert(std::minmax({ColumnRef{referring.first, referring.second[i]}, ColumnRef{key.first, key.second[i]}}));
    if (!seen.insert(pairs).second) continue;
    JoinCandidate c = make_candidate(catalog, side_of(referring), side_of(key));
    const bool is_proven = c.to.key->sketch || !catalog[c.to.state].table.sampled_from;
    if (is_proven && c.overlap.row_match >= kLeastRowsFound) candidates.push_back(std::move(c));
  }
  return candidates;
}

}  // namespace autoprep
