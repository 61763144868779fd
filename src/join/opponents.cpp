#include "join/opponents.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// A side's score or name may stand between the two.
constexpr std::size_t kFarthest = 4;
// Fewer values are as often the ranks of a few choices.
constexpr double kLeastValues = 6;
constexpr double kLeastShared = 0.7;

bool may_be_role(const Column& column) {
  return (column.type() == ValueType::integer || column.type() == ValueType::text) &&
         column.profile().distinct >= kLeastValues;
}

std::vector<KeyHash> picked_keys(const Column& column, const Positions& rows) {
  std::vector<KeyHash> keys;
  keys.reserve(rows.size());
  for (const std::size_t row : rows) keys.push_back(column.profile().key_of[column.codes()[row]]);
  return keys;
}

// Between the cells of one column and those that lie `shift` picked rows further in the other.
std::size_t count_ties(const std::vector<KeyHash>& a, const std::vector<KeyHash>& b, std::size_t shift) {
  std::size_t ties = 0;
  for (std::size_t i = 0; i + shift < a.size(); ++i) ties += a[i] != kMissingKey && a[i] == b[i + shift];
  return ties;
}

// A start is never its end either, but it is always the lower.
bool is_one_lower(const Column& a, const Column& b, const Positions& rows) {
  Moments lower;
  for (const std::size_t row : rows) {
    const double gap = numeric_value(a[row]).value_or(kUnknown) - numeric_value(b[row]).value_or(kUnknown);
    if (!std::isnan(gap)) lower.add(gap < 0);
  }
  return std::abs(lower.mean() - 0.5) > 0.45;
}

// The picked rows are in the order of their hashes, so shifting them pairs cells by chance.
double bits_of_avoidance(const std::vector<KeyHash>& a, const std::vector<KeyHash>& b) {
  constexpr std::size_t kShifts = 8;
  const auto ties = static_cast<double>(count_ties(a, b, 0));
  if (ties > 1) return 0;
  std::size_t by_chance = 0;
  for (std::size_t shift = 1; shift <= kShifts; ++shift) by_chance += count_ties(a, b, shift);
  return std::log2((1 + ratio(by_chance, kShifts)) / (1 + 2 * ties));
}

// A trip may end where it began, so here the names have to say what the rows can't.
bool are_two_ends(const Name& start, const Name& end) {
  return has_one_of(start.words, " from origin source start departure pickup sender payer caller ") &&
         has_one_of(end.words, " to destination dest target end arrival dropoff receiver recipient payee callee ");
}

}  // namespace

std::vector<Opposition> opposition_of_columns(const TableState& state) {
  const std::vector<Column>& columns = state.table.columns;
  std::vector<std::vector<KeyHash>> keys(columns.size());
  std::vector<Opposition> opposition(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (!may_be_role(columns[i])) continue;
    keys[i] = picked_keys(columns[i], state.pick.rows);
    for (std::size_t j = i - std::min(i, kFarthest); j < i; ++j) {
      const double values = ratio(columns[i].profile().distinct, columns[j].profile().distinct);
      if (keys[j].empty() || values < 0.7 || values > 1 / 0.7) continue;
      const double bits = bits_of_avoidance(keys[j], keys[i]);
      const bool are_named = are_two_ends(state.column_names[j], state.column_names[i]) &&
                             measure_overlap(columns[j], columns[i]).containment >= kLeastShared;
      if ((bits < 1 && !are_named) || is_one_lower(columns[j], columns[i], state.pick.rows)) continue;
      for (const auto& [side, other] : {std::pair(i, j), std::pair(j, i)}) {
        if (!opposition[side].opponent || bits > opposition[side].bits) opposition[side] = {bits < 1 ? 0 : bits, other};
      }
    }
  }
  return opposition;
}

}  // namespace autoprep
