// What the schema model is told besides: where a candidate stands among the others, by the join model's scores.

#include <algorithm>
#include <span>

#include "base/components.hpp"
#include "base/parallel.hpp"
#include "join/features.hpp"
#include "join/taken_joins.hpp"

namespace autoprep {
namespace {

constexpr double kLeastFirstPass = 0.01;
// Hundreds of tables of small numbers have faint links without end; only each table's best are weighed.
constexpr std::size_t kMostFaintLinks = 64;
constexpr double kFaint = 0.2;

// Strongest first.
using Ranked = std::vector<const JoinCandidate*>;

bool links_same_states(const JoinCandidate& a, const JoinCandidate& b) {
  return (a.from.state == b.from.state && a.to.state == b.to.state) ||
         (a.from.state == b.to.state && a.to.state == b.from.state);
}

// The weakest link on the strongest path between a candidate's two tables that goes through other tables.
double other_path(const JoinCandidate& own, const Ranked& links, std::size_t states) {
  Components components(states);
  for (const JoinCandidate* link : links) {
    if (link->probability < kFaint) break;
    if (links_same_states(*link, own) || !components.connect(link->from.state, link->to.state)) continue;
    if (components.connected(own.from.state, own.to.state)) return link->probability;
  }
  return 0;
}

struct Strength {
  double best = 0;
  double sum = 0;
};

template <typename Test>
Strength strength_of(const Ranked& links, const JoinCandidate& own, const Test& test) {
  Strength strength;
  for (const JoinCandidate* link : links) {
    if (link == &own || !test(*link)) continue;
    strength.best = std::max(strength.best, link->probability);
    strength.sum += link->probability;
  }
  return strength;
}

// How surely two links meet in a third table, one from each of the candidate's tables.
template <typename Test>
double meeting(const Ranked& at_from, const Ranked& at_to, const JoinCandidate& own, const Test& test) {
  double best = 0;
  const auto strongest = [](const Ranked& links) {
    return std::span(links).first(std::min(links.size(), kMostFaintLinks));
  };
  for (const JoinCandidate* a : strongest(at_from)) {
    if (a->probability <= best || links_same_states(*a, own)) continue;
    for (const JoinCandidate* b : strongest(at_to)) {
      if (b->probability <= best) break;
      if (test(*a, *b) && !links_same_states(*b, own)) best = std::min(a->probability, b->probability);
    }
  }
  return best;
}

void describe_place(JoinCandidate& c, const Ranked& at_from, const Ranked& at_to) {
  using Link = const JoinCandidate&;
  const auto in_pair = [&](Link l) { return links_same_states(l, c); };
  const Strength same_column = strength_of(at_from, c, [&](Link l) { return l.from.first() == c.from.first(); });
  const Strength same_pair = strength_of(at_from, c, in_pair);
  const Strength same_key = strength_of(at_to, c, [&](Link l) { return !in_pair(l) && l.to.first() == c.to.first(); });
  const Strength from_out =
      strength_of(at_from, c, [&](Link l) { return !in_pair(l) && l.from.state == c.from.state; });
  const Strength from_in = strength_of(at_from, c, [&](Link l) { return !in_pair(l) && l.to.state == c.from.state; });
  const Strength to_out = strength_of(at_to, c, [&](Link l) { return !in_pair(l) && l.from.state == c.to.state; });
  const Strength to_in = strength_of(at_to, c, [&](Link l) { return !in_pair(l) && l.to.state == c.to.state; });
  FeatureRow& row = c.features;
  row.add("first_pass", c.probability, kRaises);
  row.add("lead_in_column", c.probability - same_column.best, kRaises);
  row.add("column_rivals_sum", same_column.sum);
  row.add("lead_in_pair", c.probability - same_pair.best, kRaises);
  row.add("pair_rivals_sum", same_pair.sum);
  row.add("other_role",
          strength_of(at_from, c, [&](Link l) { return in_pair(l) && l.to.first() == c.to.first(); }).best);
  row.add("earlier_roles", strength_of(at_from, c, [&](Link l) {
                             return in_pair(l) && l.to.first() == c.to.first() && l.from.columns < c.from.columns;
                           }).sum);
  row.add("key_used_by_others", same_key.sum);
  row.add("other_key_used", to_in.sum - same_key.sum);
  row.add("from_table_refers", from_out.sum);
  row.add("from_table_referred_to", from_in.sum);
  row.add("to_table_refers", to_out.sum);
  row.add("lead_at_from_table", c.probability - std::max(from_out.best, from_in.best), kRaises);
  row.add("lead_at_to_table", c.probability - std::max(to_out.best, to_in.best), kRaises);
  row.add("from_column_is_key", strength_of(at_from, c, [&](Link l) { return l.to.first() == c.from.first(); }).sum);
  row.add("to_column_refers", strength_of(at_to, c, [&](Link l) { return l.from.first() == c.to.first(); }).best);
  row.add("shared_dimension",
          meeting(at_from, at_to, c,
                  [&](Link a, Link b) {
                    return a.from.first() == c.from.first() && b.from.first() == c.to.first() &&
                           a.to.first() == b.to.first();
                  }),
          kLowers);
  row.add("any_shared_dimension", meeting(at_from, at_to, c, [](Link a, Link b) { return a.to.state == b.to.state; }));
  row.add("shared_fact", meeting(at_from, at_to, c, [](Link a, Link b) { return a.from.state == b.from.state; }));
  row.add("shortcut", meeting(at_from, at_to, c, [](Link a, Link b) { return a.to.state == b.from.state; }));
}

// How each candidate fares when the joins are taken in the order of their first scores.
void describe_turns(const Catalog& catalog, std::vector<JoinCandidate>& strongest_first) {
  const auto end_of = [&](const KeySide& side) {
    TakenJoins::End end{catalog[side.state].owner, {}};
    for (const std::size_t column : side.columns) end.second.push_back(catalog.column({side.state, column}).name());
    return end;
  };
  TakenJoins taken(catalog.owners());
  Components components(catalog.size());
  std::size_t groups = catalog.owners();
  for (JoinCandidate& c : strongest_first) {
    const TakenJoins::Link link{end_of(c.from), end_of(c.to), c.is_one_to_one()};
    const bool admitted = taken.admits(link);
    c.features.add("admitted", admitted, kRaises);
    c.features.add("second_route", taken.is_second_route(link), kLowers);
    c.features.add("connected_already", components.connected(c.from.state, c.to.state), kLowers);
    if (!admitted || c.probability < 0.3) continue;
    taken.add(link);
    groups -= components.connect(c.from.state, c.to.state);
  }
  for (JoinCandidate& c : strongest_first) c.features.add("groups_of_tables", groups);
}

}  // namespace

void add_schema_features(const Catalog& catalog, std::vector<JoinCandidate>& candidates) {
  std::erase_if(candidates, [](const JoinCandidate& c) { return c.probability < kLeastFirstPass; });
  std::ranges::stable_sort(candidates, std::greater(), &JoinCandidate::probability);
  std::vector<std::size_t> leaving(catalog.size());
  std::erase_if(candidates, [&](const JoinCandidate& c) {
    return ++leaving[c.from.state] > kMostFaintLinks && c.probability < kFaint;
  });
  describe_turns(catalog, candidates);
  Ranked links;
  for (const JoinCandidate& c : candidates) links.push_back(&c);
  std::vector<Ranked> at_state(catalog.size());
  for (const JoinCandidate* link : links) {
    at_state[link->from.state].push_back(link);
    at_state[link->to.state].push_back(link);
  }
  parallel_for(candidates.size(), [&](std::size_t i) {
    JoinCandidate& c = candidates[i];
    describe_place(c, at_state[c.from.state], at_state[c.to.state]);
    add_agreement_features(catalog, c);
    const double around = other_path(c, links, catalog.size());
    c.features.add("other_path", around);
    // Positive for a join of the search's spanning tree.
    c.features.add("lead_over_path", c.probability - around, kRaises);
  });
}

}  // namespace autoprep
