#include "ops/unpivot/column_sets.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/statistics.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"
#include "words/totals.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kMostSets = 16;

Positions without_totals(const TableTraits& traits, Positions columns) {
  const auto is_total = [&, first = columns.front(), last = columns.back()](std::size_t position) {
    const Heading& heading = traits.headings[position];
    const bool at_end = position == first || position == last || traits.headings[position + 1].total;
    return heading.total && (at_end || !is_total_only_at_the_end(heading.words));
  };
  // Where most names say "total", the word is part of the measure's name.
  if (2 * static_cast<std::size_t>(std::ranges::count_if(columns, is_total)) <= columns.size())
    std::erase_if(columns, is_total);
  const Positions with_sums = columns;
  std::erase_if(columns, [&](std::size_t position) { return traits.totals.adds_up(position, with_sums); });
  return columns;
}

// A total closes a series of periods, so a Budget or a Variance behind it is none of them.
Positions up_to_closing_total(const TableTraits& traits, Positions columns) {
  const auto is_period = [&](std::size_t i) { return traits.headings[i].period != Period::none; };
  const auto last = std::find_if(columns.rbegin(), columns.rend(), is_period);
  if (2 * std::ranges::count_if(columns, is_period) <= std::ssize(columns)) return columns;
  const auto is_total = [&](std::size_t i) { return traits.totals.adds_up(i, columns); };
  if (std::ranges::any_of(positions_between(*last + 1, columns.back()), is_total))
    columns.erase(last.base(), columns.end());
  return columns;
}

// Names that differ only in a number or a period, and all the periods together.
void add_name_families(const TableTraits& traits, std::vector<Positions>& sets) {
  std::map<std::uint64_t, Positions> families;
  std::map<Period, Positions> periods;
  Positions any_period;
  for (std::size_t i = 0; i < traits.headings.size(); ++i) {
    const Heading& heading = traits.headings[i];
    if (heading.numbered) families[heading.stem].push_back(i);
    if (heading.period == Period::none) continue;
    periods[heading.period].push_back(i);
    any_period.push_back(i);
  }
  for (auto& [stem, family] : families) sets.push_back(std::move(family));
  for (auto& [period, family] : periods) sets.push_back(std::move(family));
  sets.push_back(std::move(any_period));
}

// Runs of neighbours with at least this likeness, also without the one or two keys that may lead them.
void add_runs(const TableTraits& traits, double least_likeness, std::vector<Positions>& sets) {
  const auto& columns = traits.table.columns;
  std::size_t start = 0;
  std::size_t last_filled = 0;
  for (std::size_t end = 1; end <= columns.size(); ++end) {
    if (end < columns.size()) {
      if (columns[end].profile().filled == 0) continue;
      const double likeness =
          last_filled + 1 == end ? traits.like_next[last_filled] : column_likeness(columns[last_filled], columns[end]);
      const std::size_t before = std::exchange(last_filled, end);
      if (!(likeness < least_likeness)) continue;
      // Empty columns between two runs may belong to either.
      sets.push_back(positions_between(start, before + 1));
      sets.push_back(positions_between(start, end));
      sets.push_back(positions_between(start + 1, end));
      start = before + 1;
      continue;
    }
    for (std::size_t keys = 0; keys <= 2; ++keys) sets.push_back(positions_between(start + keys, end));
    sets.push_back(positions_between(start, end - 1));
  }
}

// Group A, Group B and so on, each above its members.
bool are_lists_of_one_kind(const TableTraits& traits) {
  const std::vector<std::string>& first = traits.headings.front().words;
  const auto is_namesake = [&](const Heading& heading) {
    return heading.words.size() == 2 && heading.words.front() == first.front() && !heading.unnamed;
  };
  const auto is_text = [](const Column& column) { return column.type() == ValueType::text; };
  return !first.empty() && std::ranges::all_of(traits.headings, is_namesake) &&
         std::ranges::all_of(traits.table.columns, is_text);
}

// Yes or no for each of some properties of a keyed row: as rows, they would only multiply the table. By period, they
// are a cross-tab all the same.
bool are_flags_of_keyed_rows(const TableTraits& traits, const Positions& columns) {
  Moments flags, varied, periods;
  for (const std::size_t position : columns) {
    const Column& column = traits.table.columns[position];
    flags.add(holds_flags(column) || column.profile().filled == 0);
    varied.add(column.profile().distinct == 2);
    periods.add(traits.headings[position].period != Period::none);
  }
  const auto is_key = [&](std::size_t position) {
    return traits.context.state().uniqueness(traits.table.columns[position]) == 1;
  };
  return flags.mean() >= 0.75 && varied.mean() > 0.5 && periods.mean() < 0.75 &&
         std::ranges::any_of(other_columns(traits, columns), is_key);
}

// The names that are values of one column in another table.
void add_held_names(const TableTraits& traits, std::vector<Positions>& sets) {
  const Positions all = positions_between(0, traits.headings.size());
  const auto holder = traits.context.best_holder(heading_keys(traits, spread_out(all, 64)));
  if (!holder.at) return;
  const std::vector<KeyHash>& values = known_keys(traits.context.catalog().column(*holder.at));
  Positions& held = sets.emplace_back(all);
  std::erase_if(held, [&](std::size_t i) { return !std::ranges::binary_search(values, traits.headings[i].key); });
}

}  // namespace

std::vector<Positions> unpivot_sets(const TableTraits& traits) {
  std::vector<Positions> found;
  add_name_families(traits, found);
  add_held_names(traits, found);
  add_runs(traits, 1e-9, found);
  add_runs(traits, 0.35, found);
  found.push_back(positions_between(1, traits.headings.size()));

  std::vector<Positions> sets;
  std::set<Positions> seen;
  std::ranges::stable_sort(found, std::greater(), &Positions::size);
  for (Positions& columns : found) {
    if (sets.size() == kMostSets || columns.size() < 2) break;
    columns = up_to_closing_total(traits, without_totals(traits, std::move(columns)));
    // Something has to identify the rows, unless there is only one, or the columns are lists side by side.
    const bool takes_all =
        columns.size() == traits.headings.size() && traits.table.rows() > 1 && !are_lists_of_one_kind(traits);
    if (columns.size() < 2 || takes_all || are_flags_of_keyed_rows(traits, columns)) continue;
    if (seen.insert(columns).second) sets.push_back(std::move(columns));
  }
  return sets;
}

bool holds_flags(const Column& column) {
  const Profile& profile = column.profile();
  return column.type() == ValueType::boolean ||
         (column.type() == ValueType::integer && profile.low >= 0 && profile.high <= 1);
}

Positions other_columns(const TableTraits& traits, const Positions& columns) {
  Positions others;
  std::ranges::set_difference(positions_between(0, traits.headings.size()), columns, std::back_inserter(others));
  return others;
}

}  // namespace autoprep
