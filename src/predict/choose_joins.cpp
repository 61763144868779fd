#include "predict/choose_joins.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "join/features.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr double kJoinThreshold = 0.45;
constexpr double kLeastRunnerUp = 0.03;
constexpr std::size_t kMostRunnersUp = 3;

// Auto-BI's rules: a foreign key refers to one key, and references form no cycle.
class SchemaRules {
 public:
  bool admits(const JoinEnd& from, const JoinEnd& to, bool one_to_one) const {
    const Key a{from.table, from.columns};
    const Key b{to.table, to.columns};
    if (joined_.contains({a, b}) || joined_.contains({b, a})) return false;
    std::set<std::string> seen;
    return (one_to_one || !referring_.contains(a)) && !leads(to.table, from.table, seen);
  }

  void add(const JoinEnd& from, const JoinEnd& to) {
    joined_.insert({{from.table, from.columns}, {to.table, to.columns}});
    referring_.insert({from.table, from.columns});
    refers_to_[from.table].push_back(to.table);
  }

 private:
  using Key = std::pair<std::string, std::vector<std::string>>;

  bool leads(const std::string& table, const std::string& goal, std::set<std::string>& seen) const {
    if (table == goal) return true;
    const auto next = refers_to_.find(table);
    return next != refers_to_.end() && seen.insert(table).second &&
           std::ranges::any_of(next->second, [&](const std::string& other) { return leads(other, goal, seen); });
  }

  std::set<std::pair<Key, Key>> joined_;
  std::set<Key> referring_;
  std::map<std::string, std::vector<std::string>> refers_to_;
};

// A join on a column that reshaping made is only as sure as that reshaping.
double side_probability(const KeySide& side, const Shapes& shapes) {
  double probability = 1;
  const std::string& name = shapes.catalog().column(side.first()).name();
  for (const std::size_t form : shapes.lineage(side.form)) {
    const Step& step = shapes[form].step;
    if (std::ranges::count(step.makes, name, &ColumnSpec::name) > 0) probability *= step.probability;
  }
  return probability;
}

std::vector<JoinCandidate> candidates_between(const std::vector<Variant>& chosen, const Shapes& shapes,
                                              const Links& links, const ModelSet& models) {
  const auto is_between_chosen = [&](const JoinCandidate& c) {
    const auto has = [&](const KeySide& side) {
      return has_side(chosen[shapes.catalog()[side.form].owner], side, links);
    };
    return has(c.from) && has(c.to);
  };
  std::vector<JoinCandidate> candidates;
  std::ranges::copy_if(links.plain(), std::back_inserter(candidates), is_between_chosen);
  add_schema_features(shapes.catalog(), candidates);
  models.classifiers[kSchemaModel].score(candidates);
  std::ranges::copy_if(links.derived(), std::back_inserter(candidates), is_between_chosen);
  std::ranges::stable_sort(candidates, std::greater(), &JoinCandidate::probability);
  return candidates;
}

// A runner-up has the same referring side, or links the same two tables.
void add_runner_up(std::vector<Join>& joins, const JoinAlternative& other) {
  for (Join& join : joins) {
    const bool is_rival = join.from == other.from ||
                          std::minmax(join.from.table, join.to.table) == std::minmax(other.from.table, other.to.table);
    const bool is_itself =
        (join.from == other.from && join.to == other.to) || (join.from == other.to && join.to == other.from);
    if (is_rival && !is_itself && join.alternatives.size() < kMostRunnersUp) join.alternatives.push_back(other);
  }
}

}  // namespace

std::vector<Join> choose_joins(const std::vector<Variant>& chosen, const Shapes& shapes, const Links& links,
                               std::vector<Join> fixed, const ModelSet& models, double min_probability) {
  std::vector<Join> joins = std::move(fixed);
  SchemaRules rules;
  for (const Join& join : joins) rules.add(join.from, join.to);
  std::vector<JoinAlternative> left_out;
  for (const JoinCandidate& c : candidates_between(chosen, shapes, links, models)) {
    if (c.probability < kLeastRunnerUp) break;
    const JoinEnd from = links.end_of(c.from);
    const JoinEnd to = links.end_of(c.to);
    const double probability = c.probability * side_probability(c.from, shapes) * side_probability(c.to, shapes);
    if (c.probability >= kJoinThreshold && probability >= min_probability &&
        rules.admits(from, to, c.from.key.profile().uniqueness == 1)) {
      rules.add(from, to);
      joins.push_back({.from = from, .to = to, .probability = probability});
    } else {
      left_out.push_back({from, to, probability});
    }
  }
  for (const JoinAlternative& other : left_out) add_runner_up(joins, other);
  std::ranges::stable_sort(joins, {}, [](const Join& j) { return std::tie(j.from.table, j.to.table, j.from.columns); });
  return joins;
}

}  // namespace autoprep
