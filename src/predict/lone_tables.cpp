#include "predict/lone_tables.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "ops/proposing/table_traits.hpp"
#include "plan/describe.hpp"
#include "predict/constraints.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kProbedKeys = 24;

JoinEnd end_at(const Catalog& catalog, ColumnRef at) {
  return {catalog[at.state].table.name, {catalog.column(at).name()}};
}

// Any list of ids holds a few small numbers, and a month's number is more often no reference.
bool may_refer(const Catalog& catalog, ColumnRef from, const Column& key) {
  constexpr std::size_t kLeastKeys = 5;
  constexpr double kLeastCoverage = 0.3;
  const Name& name = catalog.name(from);
  if (catalog.uniqueness(from) == 1 || (!name.marks_key && names_key_or_period(name))) return false;
  const Overlap overlap = measure_overlap(catalog.column(from), key);
  return overlap.containment == 1 && overlap.shared >= kLeastKeys && overlap.coverage >= kLeastCoverage;
}

// One column that holds some of the keys is far more often an age or a discount.
bool uses_up(const Column& from, const Column& key) {
  constexpr double kLeastKeys = 8;
  return key.profile().distinct >= kLeastKeys && measure_overlap(from, key).coverage == 1;
}

}  // namespace

std::vector<std::string> doubts_about_lone_tables(const Catalog& catalog, const std::vector<Preparation>& chosen,
                                                  const std::vector<Join>& joins, const Hints& hints) {
  std::set<std::string> joined;
  std::set<std::pair<std::string, std::string>> in_a_join;
  const auto note = [&](const JoinEnd& end) {
    for (const std::string& column : end.columns) in_a_join.emplace(end.table, column);
  };
  for (const Join& join : joins) {
    joined.insert({join.from.table, join.to.table});
    note(join.from);
    note(join.to);
  }

  std::vector<std::string> doubts;
  for (const Preparation& lone : chosen) {
    const TableState& state = catalog[lone.state];
    const ColumnRef key{lone.state, 0};
    if (joined.contains(state.table.name) || state.table.columns.empty() || catalog.uniqueness(key) < 1 ||
        holds_fractions(catalog.column(key))) {
      continue;
    }
    const JoinEnd to = end_at(catalog, key);
    std::map<std::string, Names> referring;
    std::set<std::string> using_it_up;
    for (const ColumnHit& hit : catalog.holders(first_keys(catalog.column(key), kProbedKeys), state.owner)) {
      if (chosen[catalog[hit.at.state].owner].state != hit.at.state) continue;
      const JoinEnd from = end_at(catalog, hit.at);
      if (!in_a_join.contains({from.table, from.columns.front()}) && allows_join(hints, from, to) &&
          may_refer(catalog, hit.at, catalog.column(key))) {
        referring[from.table].push_back(describe(from));
        if (uses_up(catalog.column(hit.at), catalog.column(key))) using_it_up.insert(from.table);
      }
    }
    const auto roles = std::ranges::find_if(
        referring, [&](const auto& table) { return table.second.size() > 1 || using_it_up.contains(table.first); });
    if (roles == referring.end()) continue;
    doubts.push_back("table " + in_quotes(to.table) + ": it joins nothing, though " + describe(to) +
                     " holds every value of " + describe_names(roles->second, 4) +
                     ". Pin or forbid such a join in autoprep.json.");
  }
  return doubts;
}

}  // namespace autoprep
