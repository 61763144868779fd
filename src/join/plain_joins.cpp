// Candidates between columns as they are. Indexes of values and of names give each column a few partners, so that no
// step compares all pairs.

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "join/candidate.hpp"
#include "join/composite_joins.hpp"
#include "join/features.hpp"
#include "join/name_features.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// A column is looked up by this many of its keys.
constexpr std::size_t kProbedKeys = 24;
constexpr std::size_t kMostPartners = 12;
constexpr double kKeyUniqueness = 0.9;

// The columns under each name, and the keys also under their table's name and under the last word of either.
class NameIndex {
 public:
  NameIndex(const Catalog& catalog, const std::vector<ColumnRef>& columns) : catalog_(catalog), columns_(columns) {
    // The index favours what was added last, so the keys go last.
    for (const bool keys : {false, true}) {
      for (std::uint32_t i = 0; i < columns.size(); ++i) {
        if ((catalog.uniqueness(columns[i]) >= kKeyUniqueness) != keys) continue;
        std::vector<KeyHash> terms = terms_of(columns[i]);
        if (!keys) terms.resize(1);
        if (keys && columns[i].column == 0) add_terms(catalog[columns[i].state].name, terms);
        index_.add(i, terms);
      }
    }
  }

  // In order.
  std::vector<ColumnRef> namesakes(ColumnRef at) const {
    std::vector<ColumnRef> found;
    for (const KeyIndex::Hit& hit : index_.probe(terms_of(at))) {
      if (catalog_[columns_[hit.item].state].owner != catalog_[at.state].owner) found.push_back(columns_[hit.item]);
    }
    return found;
  }

 private:
  static void add_terms(const Name& name, std::vector<KeyHash>& terms) {
    terms.push_back(hash_text(name.letters));
    if (name.core.size() > 1 && !is_digit(name.core.back().front())) terms.push_back(hash_text(name.core.back()));
  }

  // A bare "id" goes by the name of its table.
  std::vector<KeyHash> terms_of(ColumnRef at) const {
    std::vector<KeyHash> terms;
    add_terms(catalog_.name(at).core.empty() ? catalog_[at.state].name : catalog_.name(at), terms);
    return terms;
  }

  const Catalog& catalog_;
  const std::vector<ColumnRef>& columns_;
  KeyIndex index_;
};

// A column's first keys are among the first of any column that is not far longer, so those are tried before a search.
double share_held(std::span<const KeyHash> first, const Column& column) {
  const std::vector<KeyHash>& held = known_keys(column);
  const std::size_t near = std::min(held.size(), 4 * kProbedKeys);
  std::size_t found = 0;
  std::size_t i = 0;
  for (std::size_t j = 0; i < first.size() && j < near;) {
    const KeyHash own = first[i];
    const KeyHash other = held[j];
    found += own == other;
    i += own <= other;
    j += other <= own;
  }
  for (; i < first.size() && near < held.size(); ++i) found += std::ranges::binary_search(held, first[i]);
  return ratio(found, first.size());
}

// The most promising partners of one column, judged without comparing all their values.
std::vector<ColumnRef> likely_partners(const Catalog& catalog, const std::vector<bool>& visible, const NameIndex& names,
                                       ColumnRef at) {
  const Column& column = catalog.column(at);
  const auto keys = first_keys(column, kProbedKeys);
  std::vector<std::pair<ColumnRef, double>> found;
  // The index of values leaves out some holders of common keys, so namesakes are asked themselves.
  const std::vector<ColumnRef> namesakes = names.namesakes(at);
  found.reserve(namesakes.size());
  for (const ColumnRef other : namesakes) found.emplace_back(other, share_held(keys, catalog.column(other)));
  for (const ColumnHit& hit : catalog.holders(keys, catalog[at.state].owner)) {
    if (visible[hit.at.state] && !std::ranges::binary_search(namesakes, hit.at))
      found.emplace_back(hit.at, ratio(hit.keys, keys.size()));
  }
  std::vector<std::pair<double, ColumnRef>> ranked;
  for (const auto& [other, share] : found) {
    const bool to_key = catalog.uniqueness(other) >= kKeyUniqueness;
    const double score = name_score(catalog, at, other);
    const bool by_values =
        to_key && share >= 0.3 && !holds_fractions(column) && !holds_fractions(catalog.column(other));
    // A fitting name counts as much as all the values found and a unique partner together.
    if (!by_values && score < kSimilarName) continue;
    const double by_meaning = std::fmax(meaning_score(catalog, at, other), people_score(catalog, at, other));
    // Small numbers are found in every list of ids, and use up only their own.
    const double used = share * ratio(column.profile().distinct, catalog.column(other).profile().distinct);
    ranked.emplace_back(
        -(2 * std::fmax(score, by_meaning) + share + (to_key ? 1 : 0) + (used > 0.9 && used <= 1 ? 0.5 : 0)), other);
  }
  std::ranges::partial_sort(ranked, ranked.begin() + std::ptrdiff_t(std::min(ranked.size(), kMostPartners)));
  std::vector<ColumnRef> partners;
  for (std::size_t i = 0; i < std::min(ranked.size(), kMostPartners); ++i) partners.push_back(ranked[i].second);
  return partners;
}

std::vector<JoinCandidate> single_column_joins(const Catalog& catalog, const std::vector<bool>& visible) {
  std::vector<ColumnRef> columns;
  for (std::size_t state = 0; state < catalog.size(); ++state) {
    for (std::size_t i = 0; visible[state] && i < catalog[state].table.columns.size(); ++i) {
      if (catalog.column({state, i}).profile().filled > 0) columns.push_back({state, i});
    }
  }
  const NameIndex names(catalog, columns);
  std::vector<std::vector<ColumnRef>> partners(columns.size());
  parallel_for(columns.size(),
               [&](std::size_t i) { partners[i] = likely_partners(catalog, visible, names, columns[i]); });
  std::vector<ColumnPair> pairs;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (const ColumnRef other : partners[i]) pairs.emplace_back(std::minmax(columns[i], other));
  }
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  std::vector<JoinCandidate> candidates;
  // With room for the composite ones, since growing would hold all twice.
  candidates.reserve(2 * pairs.size());
  for (const auto& [a, b] : pairs) {
    JoinCandidate candidate =
        make_candidate(catalog, plain_side(catalog, a.state, {a.column}), plain_side(catalog, b.state, {b.column}));
    if (candidate.overlap.shared > 0) candidates.push_back(std::move(candidate));
  }
  return candidates;
}

}  // namespace

std::vector<JoinCandidate> propose_joins(const Catalog& catalog, const std::vector<bool>& visible,
                                         const OnDescribed& on_described) {
  if (catalog.owners() < 2) return {};
  std::vector<JoinCandidate> candidates = single_column_joins(catalog, visible);
  std::ranges::move(composite_joins(catalog, visible, candidates), std::back_inserter(candidates));
  add_join_features(catalog, candidates, on_described);
  return candidates;
}

}  // namespace autoprep
