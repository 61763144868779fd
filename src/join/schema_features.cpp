// What the schema model is told besides: where a candidate stands among the others, by the join model's scores.

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "base/components.hpp"
#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "join/features.hpp"
#include "join/taken_joins.hpp"

namespace autoprep {
namespace {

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

// How surely a column is part of a composite reference to a table whose own part of that key leads to the same place.
double implied_by_composite(const Ranked& at_from, const Ranked& at_to, const JoinCandidate& own) {
  return meeting(at_from, at_to, own, [&](const JoinCandidate& a, const JoinCandidate& b) {
    const auto part = std::ranges::find(a.from.columns, own.from.columns.front());
    return own.from.columns.size() == 1 && a.from.columns.size() > 1 && a.from.state == own.from.state &&
           part != a.from.columns.end() && b.to.is_same(own.to) &&
           b.from.first() == ColumnRef{a.to.state, a.to.columns[part - a.from.columns.begin()]};
  });
}

void describe_place(JoinCandidate& c, const Ranked& at_from, const Ranked& at_to) {
  using Link = const JoinCandidate&;
  const auto in_pair = [&](Link l) { return links_same_states(l, c); };
  const Strength same_column = strength_of(at_from, c, [&](Link l) { return l.from.is_same(c.from); });
  const Strength same_pair = strength_of(at_from, c, in_pair);
  const Strength same_key = strength_of(at_to, c, [&](Link l) { return !in_pair(l) && l.to.first() == c.to.first(); });
  const Strength from_out =
      strength_of(at_from, c, [&](Link l) { return !in_pair(l) && l.from.state == c.from.state; });
  const Strength from_in = strength_of(at_from, c, [&](Link l) { return !in_pair(l) && l.to.state == c.from.state; });
  const Strength to_out = strength_of(at_to, c, [&](Link l) { return !in_pair(l) && l.from.state == c.to.state; });
  const Strength to_in = strength_of(at_to, c, [&](Link l) { return !in_pair(l) && l.to.state == c.to.state; });
  FeatureRow& row = c.features;
  // Given its own first score, the model only repeats that. It does better to judge afresh, knowing the others'.
  row.add("first_pass", c.probability, kRetired);
  row.add("lead_in_column", c.probability - same_column.best, kRetired);
  row.add("share_of_column", c.probability / (c.probability + same_column.sum), kRaises);
  row.add("column_rivals_sum", same_column.sum);
  row.add("lead_in_pair", c.probability - same_pair.best, kRetired);
  const auto is_other_key = [&](Link l) {
    return in_pair(l) && !(l.to.is_same(c.to) && !l.from.shares_a_column(c.from));
  };
  row.add("other_key", strength_of(at_from, c, is_other_key).best, kLowers);
  const auto is_wider = [&](Link l) {
    return l.from.columns.size() > c.from.columns.size() && l.from.shares_a_column(c.from);
  };
  row.add("inside_wider_key", strength_of(at_from, c, is_wider).best, kRetired);
  row.add("wider_key_here", strength_of(at_from, c, [&](Link l) { return is_wider(l) && in_pair(l); }).best, kLowers);
  // Two tables of one grain match on all of it, and each still refers to its dimensions.
  row.add("wider_reference",
          strength_of(at_from, c, [&](Link l) { return is_wider(l) && !in_pair(l) && !l.is_one_to_one(); }).best);
  row.add("implied_by_composite", implied_by_composite(at_from, at_to, c), kLowers);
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
  row.add("lead_at_from_table", c.probability - std::max(from_out.best, from_in.best), kRetired);
  row.add("lead_at_to_table", c.probability - std::max(to_out.best, to_in.best), kRetired);
  row.add("from_column_is_key", strength_of(at_from, c, [&](Link l) { return l.to.first() == c.from.first(); }).sum);
  row.add("to_column_refers", strength_of(at_to, c, [&](Link l) { return l.from.first() == c.to.first(); }).best);
  row.add("shared_dimension",
          meeting(at_from, at_to, c,
                  [&](Link a, Link b) {
                    return a.from.first() == c.from.first() && b.from.first() == c.to.first() &&
                           a.to.first() == b.to.first();
                  }),
          kLowers);
  const auto is_apart = [&](Link l) { return !in_pair(l) && !l.from.shares_a_column(c.from); };
  row.add("from_table_joined", strength_of(at_from, c, is_apart).best, kLowers);
  row.add("to_table_joined", strength_of(at_to, c, is_apart).best, kLowers);
  row.add("part_of_reference", strength_of(at_from, c, [&](Link l) { return is_wider(l) && !in_pair(l); }).best);
  row.add("same_key_used", strength_of(at_to, c, [&](Link l) { return !in_pair(l) && l.to.is_same(c.to); }).best);
  const auto has_wider_key = [&](Link l) {
    return l.to.columns.size() > c.to.columns.size() && l.to.shares_a_column(c.to);
  };
  row.add("wider_key_used", strength_of(at_to, c, has_wider_key).best, kLowers);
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
  for (JoinCandidate& c : strongest_first) c.features.add("groups_of_tables", groups, kRetired);
}

// What the surest joins of the tables around a candidate have in common: a schema keeps to its habits. And a name such
// as EditedBy means the same in all of its tables.
void describe_habits(const Catalog& catalog, std::vector<JoinCandidate>& strongest_first) {
  constexpr double kSure = 0.7;
  struct Habits {
    Moments same_words, marks_key, contained;
  };
  using NamedLink = std::tuple<std::vector<std::string>, ColumnRef, std::size_t>;
  const auto namesakes_of = [&](const JoinCandidate& c) {
    return NamedLink{catalog.name(c.from.first()).words, c.to.first(), c.to.columns.size()};
  };
  Components schemas(catalog.size());
  for (const JoinCandidate& c : strongest_first) {
    if (c.probability >= kSure) schemas.connect(c.from.state, c.to.state);
  }
  std::map<std::size_t, Habits> habits;
  std::map<NamedLink, Moments> votes;
  std::set<std::size_t> seen;
  for (const JoinCandidate& c : strongest_first) {
    votes[namesakes_of(c)].add(c.probability);
    if (c.probability < kSure || !seen.insert(c.from.state).second) continue;
    Habits& own = habits[schemas.root(c.to.state)];
    own.same_words.add(catalog.name(c.from.first()).words == catalog.name(c.to.first()).words);
    own.marks_key.add(catalog.name(c.from.first()).marks_key);
    own.contained.add(c.overlap.containment == 1);
  }
  for (JoinCandidate& c : strongest_first) {
    const Habits& at_from = habits[schemas.root(c.from.state)];
    const Habits& at_to = habits[schemas.root(c.to.state)];
    const Habits& around = at_from.contained.count() > at_to.contained.count() ? at_from : at_to;
    const Name& name = catalog.name(c.from.first());
    // Few joins make no habit.
    const auto breaks = [](const Moments& habit, bool keeps) {
      return keeps || habit.count() == 0 ? 0 : habit.mean() * ratio(habit.count(), habit.count() + 3);
    };
    c.features.add("breaks_name_habit", breaks(around.same_words, name.words == catalog.name(c.to.first()).words));
    c.features.add("breaks_marking_habit", breaks(around.marks_key, name.marks_key), kLowers);
    c.features.add("breaks_matching_habit", breaks(around.contained, c.overlap.containment == 1), kLowers);
    c.features.add("habit_of_matching", breaks(around.contained, false));
    const Moments& namesakes = votes[namesakes_of(c)];
    const auto others = static_cast<double>(namesakes.count() - 1);
    c.features.add("namesakes", others);
    c.features.add("other_namesakes",
                   others == 0 ? kUnknown : (namesakes.mean() * (others + 1) - c.probability) / others, kRaises);
  }
}

}  // namespace

void drop_ruled_out(std::vector<JoinCandidate>& scored) {
  std::erase_if(scored, [](const JoinCandidate& c) { return c.probability < kLeastFirstPass; });
  scored.shrink_to_fit();
}

void add_schema_features(const Catalog& catalog, std::vector<JoinCandidate>& candidates) {
  std::ranges::stable_sort(candidates, std::greater(), &JoinCandidate::probability);
  std::vector<std::size_t> leaving(catalog.size());
  std::erase_if(candidates, [&](const JoinCandidate& c) {
    return ++leaving[c.from.state] > kMostFaintLinks && c.probability < kFaint;
  });
  describe_turns(catalog, candidates);
  describe_habits(catalog, candidates);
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
    c.features.add("lead_over_path", c.probability - around, kRetired);
  });
}

}  // namespace autoprep
