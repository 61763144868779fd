#include "join/best_programs.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/statistics.hpp"
#include "join/pieces.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// Matched rows, where each finds one partner, less a little for each operator: the shortest program that holds wins.
double program_merit(const Catalog& catalog, const JoinCandidate& c) {
  constexpr double kBonusForAllKeysFound = 0.2;
  // As much as three rows in a thousand, so that it only breaks ties.
  constexpr double kCostOfAnOperator = 0.003;
  // Of two equal programs, the one that leaves the key side alone wins.
  constexpr double kKeySideFactor = 1.1;
  // A wrong pair of rows does more harm than several missing ones.
  constexpr double kCostOfMerging = 8;
  // A reference repeats by right.
  constexpr double kLeastCountedUniqueness = 0.7;
  const double matched = c.overlap.row_match * ratio(c.from.key->profile().filled, c.from.key->size());
  const double uniqueness = c.to.uniqueness;
  // Between two lists, a surname finds more rows than the whole name does, but some of them are namesakes.
  const double kept = share_kept(catalog, c.to) * (c.cuts_both() ? share_kept(catalog, c.from) : 1);
  const double precision = uniqueness * uniqueness * std::max(kLeastCountedUniqueness, c.from.uniqueness) *
                           std::pow(std::min(1.0, kept), kCostOfMerging);
  return matched * precision * (1 + kBonusForAllKeysFound * c.overlap.coverage) -
         kCostOfAnOperator * (side_size(c.from) + kKeySideFactor * side_size(c.to));
}

}  // namespace

double side_size(const KeySide& side) { return side.program ? static_cast<double>(program_size(*side.program)) : 0; }

double share_kept(const Catalog& catalog, const KeySide& side) {
  return side.program ? ratio(side.key->profile().distinct, catalog.column(side.first()).profile().distinct) : 1;
}

double rows_won(const Catalog& catalog, const JoinCandidate& c) {
  return program_merit(catalog, c) * static_cast<double>(c.from.key->size());
}

std::vector<JoinCandidate> best_programs(const Catalog& catalog, const std::vector<JoinCandidate>& candidates) {
  using End = std::pair<std::size_t, std::vector<std::size_t>>;
  const auto end_of = [](const KeySide& side) {
    End end{side.state, side.columns};
    std::ranges::sort(end.second);
    return end;
  };
  std::map<std::pair<End, End>, const JoinCandidate*> best;
  for (const JoinCandidate& c : candidates) {
    const JoinCandidate*& kept = best[{end_of(c.from), end_of(c.to)}];
    if (kept == nullptr || program_merit(catalog, c) > program_merit(catalog, *kept)) kept = &c;
  }
  // Between two lists, the direction may turn with the program, so one that cuts both has to beat either.
  std::vector<JoinCandidate> result;
  for (const auto& [ends, c] : best) {
    const auto back = best.find({ends.second, ends.first});
    if (!c->cuts_both() || back == best.end() || rows_won(catalog, *c) >= rows_won(catalog, *back->second))
      result.push_back(*c);
  }
  return result;
}

}  // namespace autoprep
