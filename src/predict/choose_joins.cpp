// The search gives a tree of joins, and real schemas have more. With the steps settled, this scores the joins again and
// takes them in order.

#include "predict/choose_joins.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "join/features.hpp"
#include "join/taken_joins.hpp"
#include "predict/cut_doubts.hpp"
#include "predict/doubts.hpp"
#include "predict/model_list.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr double kJoinThreshold = 0.5;
constexpr double kLeastRunnerUp = 0.03;
constexpr std::size_t kMostRunnersUp = 3;

// A join on a column that reshaping made is only as sure as that reshaping.
double side_probability(const KeySide& side, const StepTrees& trees) {
  double probability = 1;
  const std::string& name = trees.catalog().column(side.first()).name();
  for (const std::size_t state : trees.lineage(side.state)) {
    const Step& step = trees[state].step;
    if (std::ranges::count(step.makes, name, &ColumnSpec::name) > 0) probability *= step.probability;
  }
  return probability;
}

// Of keys that are likely tied one to one, a column refers to the one that holds most of its values, and of equals to
// the fullest calendar, the table that its own is named after, or the one that owns the name. The models can't tell
// them apart, as either is right in their labels.
void prefer_owners(const Catalog& catalog, std::vector<JoinCandidate>& candidates) {
  std::ranges::stable_sort(candidates, std::greater(), &JoinCandidate::probability);
  std::set<ColumnPair> twins;
  std::map<ColumnRef, std::vector<JoinCandidate*>> leaving;
  for (JoinCandidate& c : candidates) {
    if (c.from.columns.size() > 1) continue;
    leaving[c.from.first()].push_back(&c);
    if (c.is_one_to_one() && c.probability >= kJoinThreshold) twins.insert(std::minmax({c.from.first(), c.to.first()}));
  }
  const auto claim = [&](const JoinCandidate* c) {
    const double days = is_dated(c->to.key->type()) ? c->to.key->profile().distinct : 0;
    const std::string& table = catalog[c->to.state].name.letters;
    const bool is_parent = !table.empty() && catalog[c->from.state].name.letters.starts_with(table);
    return std::tuple(c->overlap.row_match, days, c->name_score >= kSimilarName, is_parent,
                      ownership(catalog, c->to.first()) == 1, c->name_score);
  };
  for (const auto& [column, rivals] : leaving) {
    JoinCandidate* owner = rivals.front();
    for (JoinCandidate* rival : rivals) {
      if (twins.contains(std::minmax({rival->to.first(), rivals.front()->to.first()})) && claim(rival) > claim(owner))
        owner = rival;
    }
    std::swap(owner->probability, rivals.front()->probability);
  }
}

// Both of two opponents refer to a key or neither does, while the model tends to take one for the other's rival. Two
// ids may also never meet by chance, but then each has a likelier key of its own.
void pool_opponents(std::vector<JoinCandidate>& candidates) {
  std::map<ColumnRef, JoinCandidate*> likeliest;
  for (JoinCandidate& c : candidates) {
    if (!c.opponent) continue;
    JoinCandidate*& best = likeliest[c.from.first()];
    if (best == nullptr || c.probability > best->probability) best = &c;
  }
  for (const auto& [column, c] : likeliest) {
    const auto other = likeliest.find({column.state, c->opponent.value()});
    if (other != likeliest.end() && other->second->opponent == column.column && other->second->to.is_same(c->to))
      c->probability = std::max(c->probability, other->second->probability);
  }
}

// A likely join on another key of the same table, which finds as many rows without a program.
bool makes_needless(const JoinCandidate& plain, const JoinCandidate& derived) {
  return !plain.is_derived() && plain.probability >= kJoinThreshold && plain.to.uniqueness == 1 &&
         std::minmax(plain.from.state, plain.to.state) == std::minmax(derived.from.state, derived.to.state) &&
         !plain.to.is_same(derived.to) && plain.overlap.row_match >= derived.overlap.row_match;
}

// The joins between the chosen preparations, most probable first. The plain ones get the schema model's score.
std::vector<JoinCandidate> candidates_between(const std::vector<Preparation>& chosen, const StepTrees& trees,
                                              const ScoredJoins& scored, const ModelSet& models) {
  const auto is_between_chosen = [&](const JoinCandidate& c) {
    const auto has = [&](const KeySide& side) { return has_side(chosen[trees[side.state].tree], side, scored); };
    return has(c.from) && has(c.to);
  };
  std::vector<JoinCandidate> candidates;
  std::ranges::copy_if(scored.plain(), std::back_inserter(candidates), is_between_chosen);
  add_schema_features(trees.catalog(), candidates);
  models.score(kSchemaModel, candidates);
  pool_opponents(candidates);
  prefer_owners(trees.catalog(), candidates);
  for (const JoinCandidate& derived : scored.derived()) {
    const auto does_as_well = [&](const JoinCandidate& c) { return makes_needless(c, derived); };
    if (!is_between_chosen(derived) || std::ranges::any_of(candidates, does_as_well)) continue;
    // A program matches more rows than its columns do as they are, or it would not be a candidate. And its key is a
    // better one than a column that repeats on both sides.
    std::erase_if(candidates, [&](const JoinCandidate& c) {
      if (derived.probability < kJoinThreshold || c.is_derived()) return false;
      return c.to.uniqueness < 0.7
                 ? std::minmax(c.from.state, c.to.state) == std::minmax(derived.from.state, derived.to.state)
                 : std::minmax({c.from.first(), c.to.first()}) ==
                       std::minmax({derived.from.first(), derived.to.first()});
    });
    candidates.push_back(derived);
  }
  std::ranges::stable_sort(candidates, std::greater(), &JoinCandidate::probability);
  return candidates;
}

// Ids that count up from the start hold any small number, so only the referring column's name can vouch for the join.
bool rests_on_numbers_alone(const Catalog& catalog, const JoinCandidate& c) {
  const Profile& key = c.to.key->profile();
  const Name& name = catalog.name(c.from.first());
  const bool counts_up = c.to.key->type() == ValueType::integer && key.low <= 1 && key.high <= 2 * key.distinct;
  return counts_up && !c.is_derived() && c.from.columns.size() == 1 && !name.marks_key && c.name_score < kSimilarName &&
         !(word_cover(catalog[c.to.state].name.core, name.core) > 0);
}

// A runner-up has the same referring side, or links the same two tables.
void add_runner_up(Join& join, const JoinAlternative& other) {
  if (join.alternatives.size() == kMostRunnersUp) return;
  const bool is_rival = join.from == other.from ||
                        std::minmax(join.from.table, join.to.table) == std::minmax(other.from.table, other.to.table);
  const bool is_itself =
      (join.from == other.from && join.to == other.to) || (join.from == other.to && join.to == other.from);
  if (is_rival && !is_itself) join.alternatives.push_back(other);
}

}  // namespace

ChosenJoins choose_joins(const std::vector<Preparation>& chosen, const StepTrees& trees, const ScoredJoins& scored,
                         std::vector<Join> fixed, const ModelSet& models, double min_probability) {
  ChosenJoins result{std::move(fixed)};
  std::vector<Join>& joins = result.taken;
  std::map<std::string, std::size_t> numbers;
  for (std::size_t table = 0; table < chosen.size(); ++table)
    numbers[trees.catalog()[chosen[table].state].table.name] = table;
  const auto link_between = [&](const JoinEnd& from, const JoinEnd& to, bool one_to_one) {
    return TakenJoins::Link{{numbers.at(from.table), from.columns}, {numbers.at(to.table), to.columns}, one_to_one};
  };
  TakenJoins taken(chosen.size());
  for (const Join& join : joins) taken.add(link_between(join.from, join.to, false));
  std::vector<JoinAlternative> left_out;
  for (const JoinCandidate& c : candidates_between(chosen, trees, scored, models)) {
    if (c.probability < kLeastRunnerUp) break;
    JoinEnd from = scored.end_of(c.from);
    JoinEnd to = scored.end_of(c.to);
    // The key side may be unique only but for copies of its rows.
    if (c.from.key->profile().uniqueness == 1 && c.to.key->profile().uniqueness < 1) std::swap(from, to);
    const double probability = c.probability * side_probability(c.from, trees) * side_probability(c.to, trees);
    const TakenJoins::Link link = link_between(from, to, c.is_one_to_one());
    const bool adds_something = taken.admits(link);
    if (adds_something && c.probability >= kJoinThreshold && probability >= min_probability) {
      taken.add(link);
      joins.push_back({.from = from, .to = to, .probability = probability});
      if (rests_on_numbers_alone(trees.catalog(), c)) result.by_numbers_alone.push_back({from, to, probability});
      if (auto doubt = doubt_about_cut(trees.catalog(), c))
        result.by_doubtful_cuts.emplace_back(JoinAlternative{from, to, probability}, std::move(*doubt));
      continue;
    }
    left_out.push_back({from, to, probability});
    if (adds_something && c.probability < kJoinThreshold && probability >= kLeastDoubt) {
      // One doubt about a column is enough.
      taken.add(link);
      result.near_misses.push_back(left_out.back());
    }
  }
  std::map<std::string, std::vector<Join*>> at_table;
  for (Join& join : joins) {
    at_table[join.from.table].push_back(&join);
    at_table[join.to.table].push_back(&join);
  }
  for (const JoinAlternative& other : left_out) {
    for (Join* join : at_table[other.from.table]) add_runner_up(*join, other);
  }
  std::ranges::stable_sort(joins, {}, [](const Join& j) { return std::tie(j.from.table, j.to.table, j.from.columns); });
  return result;
}

}  // namespace autoprep
