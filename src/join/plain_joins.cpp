// Candidates between columns as they are. Indexes of values and of names give each column a few partners, so that no
// step compares all pairs. Composite keys are put together from those pairs.

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "join/candidate.hpp"
#include "join/features.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// A column is looked up by this many of its keys.
constexpr std::size_t kProbedKeys = 24;
constexpr std::size_t kMostPartners = 12;
constexpr double kKeyUniqueness = 0.9;
constexpr double kSimilarName = 0.6;

using ColumnPair = std::pair<ColumnRef, ColumnRef>;

// The columns under each name. A bare "id" goes by the name of its table.
class NameIndex {
 public:
  NameIndex(const Catalog& catalog, const std::vector<ColumnRef>& columns) : catalog_(catalog), columns_(columns) {
    // The index favours what was added last, so the keys go last.
    for (const bool keys : {false, true}) {
      for (std::uint32_t i = 0; i < columns.size(); ++i) {
        if ((catalog.column(columns[i]).profile().uniqueness >= kKeyUniqueness) == keys)
          index_.add(i, term(columns[i]));
      }
    }
  }

  std::vector<ColumnRef> namesakes(ColumnRef at) const {
    std::vector<ColumnRef> found;
    for (const KeyIndex::Hit& hit : index_.probe(term(at))) {
      if (catalog_[columns_[hit.item].state].owner != catalog_[at.state].owner) found.push_back(columns_[hit.item]);
    }
    return found;
  }

 private:
  std::array<KeyHash, 1> term(ColumnRef at) const {
    const Name& name = catalog_.name(at);
    return {hash_text(name.core.empty() ? catalog_[at.state].name.letters : name.letters)};
  }

  const Catalog& catalog_;
  const std::vector<ColumnRef>& columns_;
  KeyIndex index_;
};

bool holds_fractions(const Column& column) { return column.type() == ValueType::number; }

// The most promising partners of one column, judged without comparing all their values.
std::vector<ColumnRef> likely_partners(const Catalog& catalog, const std::vector<bool>& visible, const NameIndex& names,
                                       ColumnRef at) {
  const Column& column = catalog.column(at);
  const auto keys = first_keys(column, kProbedKeys);
  std::map<ColumnRef, double> found;
  for (const ColumnRef other : names.namesakes(at)) found[other] = 0;
  for (const ColumnHit& hit : catalog.holders(keys, catalog[at.state].owner)) {
    if (visible[hit.at.state]) found[hit.at] = ratio(hit.keys, keys.size());
  }
  std::vector<std::pair<double, ColumnRef>> ranked;
  for (const auto& [other, share] : found) {
    const Column& partner = catalog.column(other);
    const bool to_key = partner.profile().uniqueness >= kKeyUniqueness;
    const double score = name_score(catalog, at, other);
    const bool by_values = to_key && share >= 0.3 && !holds_fractions(column) && !holds_fractions(partner);
    // A fitting name counts as much as all the values found and a unique partner together.
    if (by_values || score >= kSimilarName) ranked.emplace_back(-(2 * score + share + (to_key ? 1 : 0)), other);
  }
  std::sort(ranked.begin(), ranked.end());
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
  std::set<ColumnPair> pairs;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (const ColumnRef other : partners[i]) pairs.insert(std::minmax(columns[i], other));
  }
  std::vector<JoinCandidate> candidates;
  for (const auto& [a, b] : pairs) {
    JoinCandidate candidate =
        make_candidate(catalog, plain_side(catalog, a.state, {a.column}), plain_side(catalog, b.state, {b.column}));
    if (candidate.overlap.shared > 0) candidates.push_back(std::move(candidate));
  }
  return candidates;
}

// Tables of one kind ask for the same composite key again and again, and building it is the costly part.
class CompositeKeys {
 public:
  explicit CompositeKeys(const Catalog& catalog) : catalog_(catalog) {}

  const KeySide& side(std::size_t state, const std::vector<std::size_t>& columns) {
    const auto known = built_.find({state, columns});
    if (known != built_.end()) return known->second;
    return built_.emplace(std::pair(state, columns), plain_side(catalog_, state, columns)).first->second;
  }

 private:
  const Catalog& catalog_;
  std::map<std::pair<std::size_t, std::vector<std::size_t>>, KeySide> built_;
};

// Two or three matching columns of two states, none unique by itself, that together are a key on one side.
std::optional<JoinCandidate> composite_join(const Catalog& catalog, CompositeKeys& keys,
                                            const std::vector<ColumnPair>& parts) {
  std::optional<JoinCandidate> best;
  const auto consider = [&](const std::vector<ColumnPair>& chosen) {
    std::vector<std::size_t> left;
    std::vector<std::size_t> right;
    for (const auto& [a, b] : chosen) {
      left.push_back(a.column);
      right.push_back(b.column);
    }
    if (std::set(left.begin(), left.end()).size() + std::set(right.begin(), right.end()).size() < 2 * chosen.size())
      return;
    JoinCandidate candidate =
        make_candidate(catalog, keys.side(chosen[0].first.state, left), keys.side(chosen[0].second.state, right));
    const bool is_key =
        candidate.to.key.profile().uniqueness >= 0.995 && !catalog[candidate.to.state].table.sampled_from;
    if (is_key && candidate.overlap.row_match > (best ? best->overlap.row_match + 0.01 : 0.3))
      best = std::move(candidate);
  };
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (std::size_t j = i + 1; j < parts.size(); ++j) consider({parts[i], parts[j]});
  }
  if (!best && parts.size() >= 3) consider({parts[0], parts[1], parts[2]});
  return best;
}

// Beside one part that its name gave away, another whose values alone suggest it: the leading columns are tried.
void add_unnamed_part(const Catalog& catalog, std::vector<ColumnPair>& parts) {
  constexpr std::size_t kLeadingColumns = 3;
  const auto [left, right] = parts.front();
  for (ColumnRef a{left.state, 0}; a.column < std::min(kLeadingColumns, catalog[a.state].table.columns.size());
       ++a.column) {
    for (ColumnRef b{right.state, 0}; b.column < std::min(kLeadingColumns, catalog[b.state].table.columns.size());
         ++b.column) {
      const Column& x = catalog.column(a);
      const Column& y = catalog.column(b);
      if (a == left || b == right || x.profile().uniqueness == 1 || y.profile().uniqueness == 1 ||
          x.profile().distinct < 3)
        continue;
      const Overlap overlap = measure_overlap(x, y);
      if (overlap.containment * overlap.coverage < 0.7) continue;
      parts.emplace_back(a, b);
      return;
    }
  }
}

void add_composite_joins(const Catalog& catalog, std::vector<JoinCandidate>& candidates) {
  constexpr std::size_t kMostParts = 4;
  constexpr std::size_t kMostStatePairs = 64;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<ColumnPair>> parts;
  for (const JoinCandidate& c : candidates) {
    const Profile& key = c.to.key.profile();
    if (key.uniqueness == 1 || key.distinct < 2 || c.name_score < kSimilarName || holds_fractions(c.to.key) ||
        std::max(c.overlap.containment, c.overlap.coverage) < 0.5) {
      continue;
    }
    const ColumnPair pair = std::minmax({c.from.first(), c.to.first()});
    auto& own = parts[{pair.first.state, pair.second.state}];
    if (own.size() < kMostParts) own.push_back(pair);
  }
  CompositeKeys keys(catalog);
  std::size_t tried = 0;
  for (auto& [states, own] : parts) {
    if (own.size() == 1) add_unnamed_part(catalog, own);
    if (own.size() < 2 || ++tried > kMostStatePairs + catalog.size()) continue;
    if (auto candidate = composite_join(catalog, keys, own)) candidates.push_back(std::move(*candidate));
  }
}

}  // namespace

std::vector<JoinCandidate> propose_joins(const Catalog& catalog, const std::vector<bool>& visible) {
  if (catalog.owners() < 2) return {};
  std::vector<JoinCandidate> candidates = single_column_joins(catalog, visible);
  add_composite_joins(catalog, candidates);
  add_join_features(catalog, candidates);
  return candidates;
}

}  // namespace autoprep
