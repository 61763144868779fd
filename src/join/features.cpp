// What the join model is told about a candidate: its values, its two tables and its rivals.

#include "join/features.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "join/name_features.hpp"
#include "join/opponents.hpp"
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
  int role = 0;                           // 1 if it is named as a dimension, -1 as a fact.
  double spaced_names = 0;                // As people write them, and databases don't.
  std::vector<std::size_t> numbered_kin;  // For each column, those whose names differ from its own only in numbers.
  std::vector<Opposition> opposition;
};

std::vector<std::size_t> count_numbered_kin(const Table& table) {
  std::vector<std::string> stems = table.column_names();
  std::map<std::string_view, std::size_t> counts;
  for (std::string& stem : stems) {
    std::erase_if(stem, is_digit);
    ++counts[stem];
  }
  std::vector<std::size_t> kin;
  kin.reserve(stems.size());
  for (const std::string& stem : stems) kin.push_back(counts[stem] - 1);
  return kin;
}

StateTraits traits_of(const Catalog& catalog, const TableState& state) {
  StateTraits traits{.numbered_kin = count_numbered_kin(state.table), .opposition = opposition_of_columns(state)};
  for (const KeyIndex::Hit& hit : catalog.headed_by(state.header_keys)) {
    const TableState& other = catalog[hit.item];
    if (other.owner == state.owner || ratio(2 * hit.keys, state.header_keys.size() + other.header_keys.size()) < 0.75)
      continue;
    ++traits.siblings;
    traits.has_longer_sibling |= other.different_rows() > state.different_rows();
  }
  for (std::size_t i = 0; i < state.table.columns.size(); ++i) {
    const Column& column = state.table.columns[i];
    if (state.uniqueness(column) == 1) traits.first_unique = std::min(traits.first_unique, i);
    traits.spaced_names += ratio(column.name().find(' ') != std::string::npos, state.table.columns.size());
    traits.key_names += state.column_names[i].marks_key;
    traits.measures += ratio(is_numeric(column.type()) && !state.column_names[i].marks_key, state.table.columns.size());
  }
  traits.role = has_one_of(state.name.words, " dim dimension d lookup master calendar calendario ") -
                has_one_of(state.name.words, " fact fct fato f hecho ");
  return traits;
}

// Roughly the bits of evidence in the shared values. Small numbers in a dense range match by chance; texts and sparse
// numbers don't.
double surprise_of(const JoinCandidate& c) {
  const Profile& to = c.to.key->profile();
  const double bits = std::isnan(to.low)
                          ? std::min(to.mean_length, 10.0)
                          : 0.3 * std::log10(1 + std::abs(to.low)) - std::log2(std::clamp(key_density(to), 1e-4, 1.0));
  return std::log1p(std::min(static_cast<double>(c.overlap.shared), 250.0) * bits);
}

// A key's repeats do no harm where nothing refers to them.
double referred_uniqueness(const Catalog& catalog, const JoinCandidate& c) {
  if (c.to.uniqueness == 1 || c.to.key->sketch) return c.to.uniqueness;
  const Profile& to = c.to.key->profile();
  std::size_t keys = 0;
  std::size_t rows = 0;
  for (const KeyHash key : first_keys(*c.from.key, 64)) {
    const auto found = std::ranges::lower_bound(to.keys, key);
    if (found == to.keys.end() || *found != key) continue;
    ++keys;
    rows += to.counts[found - to.keys.begin()];
  }
  return std::min(1.0, ratio(keys, rows) * catalog[c.to.state].pick.repeats);
}

void add_value_features(JoinCandidate& c) {
  const Profile& from = c.from.key->profile();
  const Profile& to = c.to.key->profile();
  FeatureRow& row = c.features;
  row.add("containment", c.overlap.containment, kRaises);
  row.add("row_match", c.overlap.row_match, kRaises);
  row.add("coverage", c.overlap.coverage, kRaises);
  row.add("both_ways", c.overlap.containment * c.overlap.coverage, kRaises);
  row.add("shared", telling_count(static_cast<double>(c.overlap.shared)));
  row.add("surprise", c.to.columns.size() > 1 && !c.is_derived() ? kUnknown : surprise_of(c), kRaises);
  row.add("from_uniqueness", c.from.uniqueness);
  row.add("to_uniqueness", c.to.uniqueness, kRaises);
  row.add("from_filled", ratio(from.filled, c.from.key->size()));
  row.add("to_filled", ratio(to.filled, c.to.key->size()));
  row.add("from_distinct", telling_count(from.distinct));
  row.add("to_distinct", telling_count(to.distinct));
  row.add("from_type", static_cast<int>(c.from.key->type()));
  row.add("to_type", static_cast<int>(c.to.key->type()));
  row.add("key_length", to.mean_length);
  row.add("key_digits", to.digit_share);
  row.add("key_density", key_density(to));
  row.add("from_density", key_density(from));
  row.add("key_low", std::log10(1 + std::abs(to.low)));
  row.add("range_share", (from.high - from.low + 1) / (to.high - to.low + 1));
  row.add("same_low", std::isnan(to.low) ? kUnknown : from.low == to.low);
  row.add("below_keys", std::isnan(to.low) ? kUnknown : from.low < to.low, kLowers);
  row.add("same_high", std::isnan(to.low) ? kUnknown : from.high == to.high);
  row.add("from_ascending", from.ascending, kRetired);
  row.add("to_ascending", to.ascending, kRetired);
  row.add("from_parts", c.from.columns.size());
  row.add("to_parts", c.to.columns.size());
  row.add("unmatched", telling_count(from.distinct * (1 - c.overlap.containment)));
  row.add("magnitude_gap", from.magnitude - to.magnitude);
  // Against what as many rows would cover if each chose a key at random.
  const double draws = ratio(from.distinct, c.from.uniqueness);
  row.add("coverage_for_rows", ratio(c.overlap.coverage, 1 - std::exp(-ratio(draws, to.distinct))));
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
  row.add("same_length", from.different_rows() == to.different_rows());
  row.add("from_names_shared", ratio(shared_names, from.header_keys.size()));
  row.add("to_names_shared", ratio(shared_names, to.header_keys.size()));
  row.add("from_spaced_names", from_traits.spaced_names);
  row.add("from_numbered_kin", from_traits.numbered_kin[c.from.columns.front()]);
  // Two roles speak for the key that they use up.
  const Opposition opposition =
      c.from.columns.size() == 1 ? from_traits.opposition[c.from.columns.front()] : Opposition();
  c.opponent = opposition.opponent;
  row.add("from_opposed", opposition.bits * c.overlap.containment * c.overlap.coverage * c.overlap.coverage, kRaises);
  row.add("referred_uniqueness", referred_uniqueness(catalog, c), kRaises);
  row.add("tables", catalog.owners(), kRetired);
}

// A key's further part is a scope if it has few values, and a mere attribute if it has many.
void add_part_features(const Catalog& catalog, JoinCandidate& c) {
  Moments uniqueness, variety, marked, named, in_step, later_ownership, combinations;
  for (std::size_t i = 0; c.to.columns.size() > 1 && !c.is_derived() && i < c.to.columns.size(); ++i) {
    const ColumnRef part{c.to.state, c.to.columns[i]};
    uniqueness.add(catalog.uniqueness(part));
    variety.add(telling_count(catalog.column(part).profile().distinct));
    marked.add(catalog.name(part).marks_key);
    named.add(word_cover(catalog.name(part).words, catalog.name({c.from.state, c.from.columns[i]}).words));
    combinations.add(std::log2(catalog.column({c.from.state, c.from.columns[i]}).profile().distinct));
    if (i > 0) later_ownership.add(ownership(catalog, part));
    if (i > 0) in_step.add(c.from.columns[i] == c.from.columns[i - 1] + 1);
  }
  FeatureRow& row = c.features;
  row.add("first_part_uniqueness", uniqueness.count() > 0 ? catalog.uniqueness(c.to.first()) : kUnknown);
  row.add("part_uniqueness", uniqueness.high());
  row.add("least_part_uniqueness", uniqueness.low());
  row.add("least_part_variety", variety.low());
  row.add("parts_marked", marked.mean());
  row.add("parts_named", named.low());
  row.add("parts_in_step", in_step.mean());
  // In Order lines, the order's id is a parent's key, and in Orders it is the whole key.
  row.add("first_part_ownership", uniqueness.count() > 0 ? ownership(catalog, c.to.first()) : kUnknown, kLowers);
  row.add("later_part_ownership", later_ownership.high(), kRaises);
  // How few of the parts' possible combinations occur, as in a reference and not in unrelated columns.
  row.add("combinations_unused",
          combinations.mean() * static_cast<double>(combinations.count()) - std::log2(c.from.key->profile().distinct));
  row.add("to_last_position", std::ranges::max(c.to.columns) + 1 - c.to.columns.size());
}

// A first guess at a candidate's worth, only to rank it among its rivals.
double promise_of(const JoinCandidate& c) {
  return (0.25 + c.name_score) * (0.2 + c.overlap.row_match) * (0.5 + c.overlap.coverage) *
         (c.to.uniqueness > 0.98 ? 1 : 0.4);
}

struct Rival {
  const JoinCandidate* candidate;
  double promise;
  double meaning;
  double ownership;
  double context;
};

// The rivals' lead in each respect; another state of the same tables is no rival.
struct Rivalry {
  template <typename Test>
  Rivalry(const Catalog& catalog, const Rival& self, const std::vector<Rival>& group, const Test& is_rival) {
    const JoinCandidate& own = *self.candidate;
    const auto other_state = [&](const KeySide& a, const KeySide& b) {
      return a.state != b.state && catalog[a.state].owner == catalog[b.state].owner;
    };
    for (const Rival& rival : group) {
      const JoinCandidate& other = *rival.candidate;
      if (&other == &own || !is_rival(other) || other_state(other.from, own.from) || other_state(other.to, own.to) ||
          other_state(other.to, own.from) || other_state(other.from, own.to)) {
        continue;
      }
      name.add(other.name_score - own.name_score);
      worth.add(rival.promise - self.promise);
      coverage.add(other.overlap.coverage * other.overlap.containment - own.overlap.coverage * own.overlap.containment);
      if (other.overlap.containment < own.overlap.containment) continue;
      if (other.to.uniqueness >= std::min(own.to.uniqueness, 0.95)) context.add(rival.context - self.context);
      if (other.to.uniqueness < 1) continue;
      meaning.add(rival.meaning - self.meaning);
      if (other.name_score < own.name_score) continue;
      ownership.add(rival.ownership - self.ownership);
      size.add(std::log2(ratio(other.to.key->profile().distinct, own.to.key->profile().distinct)));
    }
  }
  Moments name, worth, coverage;
  Moments meaning, context;  // Of the keys that hold as many of the values.
  Moments ownership, size;   // Of those that are as well named too.
};

struct Traffic {
  std::vector<Rival> leaving;
  Moments arriving;
};

void add_rival_features(const Catalog& catalog, const Rival& self, const Traffic& at_from, const Traffic& at_to,
                        const std::vector<Rival>& in_pair, FeatureRow& row) {
  using Other = const JoinCandidate&;
  const JoinCandidate& c = *self.candidate;
  const auto any = [](Other) { return true; };
  // Bill-to and ship-to are both right.
  const auto is_role = [&](Other other) { return other.to.is_same(c.to) && !other.from.shares_a_column(c.from); };
  const Rivalry for_column(catalog, self, at_from.leaving,
                           [&](Other other) { return other.from.columns == c.from.columns; });
  const Rivalry for_tables(catalog, self, in_pair, any);
  const Rivalry other_keys(catalog, self, in_pair, [&](Other other) { return !is_role(other); });
  const Rivalry roles(catalog, self, in_pair, is_role);
  const Rivalry wider(catalog, self, in_pair, [&](Other other) {
    return other.from.columns.size() > c.from.columns.size() &&
           (other.from.shares_a_column(c.from) || other.to.shares_a_column(c.from));
  });
  row.add("column_rivals", for_column.name.count());
  row.add("column_rival_name", for_column.name.high(), kLowers);
  row.add("column_rival_worth", for_column.worth.high(), kLowers);
  row.add("column_rival_coverage", for_column.coverage.high());
  row.add("column_rival_meaning", for_column.meaning.high(), kLowers);
  row.add("column_rival_context", for_column.context.high(), kLowers);
  row.add("column_rival_ownership", for_column.ownership.high(), kLowers);
  row.add("column_rival_size", for_column.size.high());
  row.add("column_equal_rivals", for_column.size.count());
  row.add("pair_rivals", for_tables.name.count());
  row.add("pair_rival_name", for_tables.name.high(), kRetired);
  row.add("pair_rival_worth", for_tables.worth.high(), kRetired);
  row.add("pair_rival_coverage", for_tables.coverage.high(), kRetired);
  row.add("other_key_name", other_keys.name.high(), kLowers);
  row.add("other_key_worth", other_keys.worth.high(), kLowers);
  row.add("other_key_coverage", other_keys.coverage.high());
  row.add("other_role_name", roles.name.high());
  row.add("other_role_worth", roles.worth.high());
  row.add("wider_key_worth", wider.worth.high(), kLowers);
  row.add("key_refers_on", Rivalry(catalog, self, at_to.leaving, any).worth.high());
  row.add("from_is_referred_to", at_from.arriving.high());
}

}  // namespace

void add_join_features(const Catalog& catalog, std::vector<JoinCandidate>& candidates,
                       const OnDescribed& on_described) {
  if (candidates.empty()) return;
  std::vector<StateTraits> traits(catalog.size());
  parallel_for(traits.size(), [&](std::size_t state) { traits[state] = traits_of(catalog, catalog[state]); });
  std::vector<Rival> rivals;
  std::map<ColumnRef, Traffic> traffic;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Rival>> between;
  for (const JoinCandidate& c : candidates) {
    const Rival rival =
        rivals.emplace_back(Rival{&c, promise_of(c), meaning_score(catalog, c.from.first(), c.to.first()),
                                  ownership(catalog, c.to.first()), context_score(catalog, c)});
    traffic[c.from.first()].leaving.push_back(rival);
    traffic[c.to.first()].arriving.add(rival.promise);
    between[std::minmax(c.from.state, c.to.state)].push_back(rival);
  }
  const auto describe = [&](std::size_t i) {
    JoinCandidate& c = candidates[i];
    add_value_features(c);
    add_name_features(catalog, c);
    c.features.add("context_score", rivals[i].context, kRaises);
    add_state_features(catalog, traits, c);
    add_part_features(catalog, c);
    add_rival_features(catalog, rivals[i], traffic.at(c.from.first()), traffic.at(c.to.first()),
                       between.at(std::minmax(c.from.state, c.to.state)), c.features);
  };
  constexpr std::size_t kBatch = 32;
  parallel_for((candidates.size() + kBatch - 1) / kBatch, [&](std::size_t batch) {
    const std::size_t first = batch * kBatch;
    const std::size_t count = std::min(kBatch, candidates.size() - first);
    for (std::size_t i = first; i < first + count; ++i) describe(i);
    if (on_described) on_described({&candidates[first], count});
  });
}

}  // namespace autoprep
