// What the join model is told about a candidate: its values, its names, its two tables and its rivals.

#include "join/features.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// Counts past this depend on how a table was sampled.
double telling_count(double count) { return std::log2(1 + std::min(count, 250.0)); }

double key_density(const Profile& profile) { return ratio(profile.distinct, profile.high - profile.low + 1); }

// What is true of a state whichever column joins.
struct StateTraits {
  std::size_t first_unique = SIZE_MAX;
  std::size_t key_names = 0;
  double measures = 0;
  std::size_t siblings = 0;  // Other tables with nearly the same columns, such as last year's.
  bool has_longer_sibling = false;
  int role = 0;  // 1 if it is named as a dimension, -1 as a fact.
};

StateTraits traits_of(const Catalog& catalog, const TableState& state) {
  StateTraits traits;
  for (const KeyIndex::Hit& hit : catalog.headed_by(state.header_keys)) {
    const TableState& other = catalog[hit.item];
    if (other.owner == state.owner || ratio(2 * hit.keys, state.header_keys.size() + other.header_keys.size()) < 0.75)
      continue;
    ++traits.siblings;
    traits.has_longer_sibling |= other.table.all_rows() > state.table.all_rows();
  }
  for (std::size_t i = 0; i < state.table.columns.size(); ++i) {
    const Column& column = state.table.columns[i];
    if (column.profile().uniqueness == 1) traits.first_unique = std::min(traits.first_unique, i);
    traits.key_names += state.column_names[i].marks_key;
    traits.measures += ratio(is_numeric(column.type()) && !state.column_names[i].marks_key, state.table.columns.size());
  }
  traits.role = has_one_of(state.name.words, " dim dimension d lookup master calendar calendario ") -
                has_one_of(state.name.words, " fact fct fato f hecho ");
  return traits;
}

void add_value_features(JoinCandidate& c) {
  const Profile& from = c.from.key.profile();
  const Profile& to = c.to.key.profile();
  FeatureRow& row = c.features;
  row.add("containment", c.overlap.containment, kRaises);
  row.add("row_match", c.overlap.row_match, kRaises);
  row.add("coverage", c.overlap.coverage, kRaises);
  row.add("both_ways", c.overlap.containment * c.overlap.coverage, kRaises);
  row.add("shared", telling_count(static_cast<double>(c.overlap.shared)));
  row.add("from_uniqueness", from.uniqueness);
  row.add("to_uniqueness", to.uniqueness, kRaises);
  row.add("from_filled", ratio(from.filled, c.from.key.size()));
  row.add("to_filled", ratio(to.filled, c.to.key.size()));
  row.add("from_distinct", telling_count(from.distinct));
  row.add("to_distinct", telling_count(to.distinct));
  row.add("from_type", static_cast<int>(c.from.key.type()));
  row.add("to_type", static_cast<int>(c.to.key.type()));
  row.add("key_length", to.mean_length);
  row.add("key_digits", to.digit_share);
  row.add("key_density", key_density(to));
  row.add("from_density", key_density(from));
  row.add("key_low", std::log10(1 + std::abs(to.low)));
  row.add("range_share", (from.high - from.low + 1) / (to.high - to.low + 1));
  row.add("same_low", std::isnan(to.low) ? kUnknown : from.low == to.low);
  row.add("same_high", std::isnan(to.low) ? kUnknown : from.high == to.high);
  row.add("from_ascending", from.ascending);
  row.add("to_ascending", to.ascending);
  row.add("from_parts", c.from.columns.size());
  row.add("to_parts", c.to.columns.size());
}

void add_name_features(const Catalog& catalog, JoinCandidate& c) {
  const TableState& from_state = catalog[c.from.state];
  const TableState& to_state = catalog[c.to.state];
  const Name& from = catalog.name(c.from.first());
  const Name& to = catalog.name(c.to.first());
  FeatureRow& row = c.features;
  row.add("name_score", c.name_score, kRaises);
  row.add("name_score_back", name_score(catalog, c.to.first(), c.from.first()));
  row.add("same_name", c.from.key.name() == c.to.key.name(), kRaises);
  row.add("same_words", from.words == to.words, kRaises);
  row.add("name_likeness", name_likeness(from, to), kRaises);
  row.add("from_words_in_to", word_cover(from.core, to.core));
  row.add("to_words_in_from", word_cover(to.core, from.core));
  row.add("from_names_to_table", name_likeness(from, to_state.name), kRaises);
  row.add("from_names_own_table", name_likeness(from, from_state.name));
  row.add("to_names_own_table", name_likeness(to, to_state.name));
  row.add("to_names_from_table", name_likeness(to, from_state.name));
  row.add("table_name_likeness", name_likeness(from_state.name, to_state.name));
  row.add("from_marks_key", from.marks_key);
  row.add("to_marks_key", to.marks_key);
  row.add("from_core_words", from.core.size());
  row.add("to_core_words", to.core.size());
  row.add("from_key_phrase", from_state.leanings[c.from.columns.front()].key_phrase, kRaises);
  row.add("from_key_words", from_state.leanings[c.from.columns.front()].key_words, kRaises);
  row.add("to_key_phrase", to_state.leanings[c.to.columns.front()].key_phrase, kRaises);
  row.add("to_key_words", to_state.leanings[c.to.columns.front()].key_words, kRaises);
}

void add_state_features(const Catalog& catalog, const std::vector<StateTraits>& traits, JoinCandidate& c) {
  const TableState& from = catalog[c.from.state];
  const TableState& to = catalog[c.to.state];
  const StateTraits& from_traits = traits[c.from.state];
  const StateTraits& to_traits = traits[c.to.state];
  const bool from_is_narrower = from.header_keys.size() < to.header_keys.size();
  const auto shared_names = std::ranges::count_if((from_is_narrower ? from : to).header_keys, [&](KeyHash key) {
    return std::ranges::binary_search((from_is_narrower ? to : from).header_keys, key);
  });
  FeatureRow& row = c.features;
  row.add("from_position", c.from.columns.front());
  row.add("to_position", c.to.columns.front());
  row.add("from_width", from.table.columns.size());
  row.add("to_width", to.table.columns.size());
  row.add("from_is_first_unique", from_traits.first_unique == c.from.columns.front());
  row.add("to_is_first_unique", to_traits.first_unique == c.to.columns.front(), kRaises);
  row.add("to_table_has_key", to_traits.first_unique != SIZE_MAX);
  row.add("from_key_names", from_traits.key_names);
  row.add("to_key_names", to_traits.key_names);
  row.add("from_measures", from_traits.measures);
  row.add("to_measures", to_traits.measures);
  row.add("from_siblings", from_traits.siblings);
  row.add("to_siblings", to_traits.siblings);
  row.add("from_has_longer_sibling", from_traits.has_longer_sibling);
  row.add("to_has_longer_sibling", to_traits.has_longer_sibling);
  row.add("from_role", from_traits.role);
  row.add("to_role", to_traits.role);
  row.add("same_length", from.table.all_rows() == to.table.all_rows());
  row.add("from_names_shared", ratio(shared_names, from.header_keys.size()));
  row.add("to_names_shared", ratio(shared_names, to.header_keys.size()));
  row.add("tables", catalog.owners());
}

// A first guess at a candidate's worth, only to rank it among its rivals.
double promise_of(const JoinCandidate& c) {
  return (0.25 + c.name_score) * (0.2 + c.overlap.row_match) * (0.5 + c.overlap.coverage) *
         (c.to.key.profile().uniqueness > 0.98 ? 1 : 0.4);
}

struct Rival {
  const JoinCandidate* candidate;
  double promise;
};

// The rivals' lead in each respect; another state of the same tables is no rival.
struct Rivalry {
  Rivalry(const Catalog& catalog, const JoinCandidate& own, const std::vector<Rival>& group) {
    const double own_promise = promise_of(own);
    const auto other_state = [&](const KeySide& a, const KeySide& b) {
      return a.state != b.state && catalog[a.state].owner == catalog[b.state].owner;
    };
    for (const auto& [rival, promise] : group) {
      if (rival == &own || other_state(rival->from, own.from) || other_state(rival->to, own.to) ||
          other_state(rival->to, own.from) || other_state(rival->from, own.to)) {
        continue;
      }
      name.add(rival->name_score - own.name_score);
      worth.add(promise - own_promise);
      coverage.add(rival->overlap.coverage * rival->overlap.containment -
                   own.overlap.coverage * own.overlap.containment);
    }
  }
  Moments name, worth, coverage;
};

}  // namespace

void add_join_features(const Catalog& catalog, std::vector<JoinCandidate>& candidates) {
  std::vector<StateTraits> traits;
  for (std::size_t state = 0; state < catalog.size(); ++state) traits.push_back(traits_of(catalog, catalog[state]));
  struct Traffic {
    std::vector<Rival> leaving;
    Moments arriving;
  };
  std::map<ColumnRef, Traffic> traffic;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Rival>> between;
  for (const JoinCandidate& c : candidates) {
    const Rival rival{&c, promise_of(c)};
    traffic[c.from.first()].leaving.push_back(rival);
    traffic[c.to.first()].arriving.add(rival.promise);
    between[std::minmax(c.from.state, c.to.state)].push_back(rival);
  }
  parallel_for(candidates.size(), [&](std::size_t i) {
    JoinCandidate& c = candidates[i];
    add_value_features(c);
    add_name_features(catalog, c);
    add_state_features(catalog, traits, c);
    const Rivalry for_column(catalog, c, traffic.at(c.from.first()).leaving);
    const Rivalry for_tables(catalog, c, between.at(std::minmax(c.from.state, c.to.state)));
    const Rivalry of_key(catalog, c, traffic.at(c.to.first()).leaving);
    c.features.add("column_rivals", for_column.name.count());
    c.features.add("column_rival_name", for_column.name.high(), kLowers);
    c.features.add("column_rival_worth", for_column.worth.high(), kLowers);
    c.features.add("column_rival_coverage", for_column.coverage.high());
    c.features.add("pair_rivals", for_tables.name.count());
    c.features.add("pair_rival_name", for_tables.name.high(), kLowers);
    c.features.add("pair_rival_worth", for_tables.worth.high(), kLowers);
    c.features.add("pair_rival_coverage", for_tables.coverage.high());
    c.features.add("key_refers_on", of_key.worth.high());
    c.features.add("from_is_referred_to", traffic.at(c.from.first()).arriving.high());
  });
}

}  // namespace autoprep
