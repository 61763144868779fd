#include <algorithm>
#include <array>
#include <cmath>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "ops/proposal.hpp"
#include "ops/unpivot_sets.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

Positions other_columns(const TableTraits& traits, const Positions& columns) {
  Positions others;
  std::ranges::set_difference(positions_between(0, traits.headings.size()), columns, std::back_inserter(others));
  return others;
}

// The mean spread of magnitudes within a row: small where the columns hold one measure.
double spread_within_rows(const Table& table, const Positions& columns) {
  Moments spreads;
  for (std::size_t row = 0; row < std::min<std::size_t>(table.rows(), 16); ++row) {
    Moments sizes;
    for (const std::size_t position : columns) {
      const double value = numeric_value(table.columns[position][row]).value_or(0);
      if (value != 0) sizes.add(std::log10(std::abs(value)));
    }
    if (sizes.count() > 1) spreads.add(sizes.spread());
  }
  return spreads.mean();
}

void add_moved_features(const TableTraits& traits, const Positions& all_columns, FeatureRow& row) {
  const Positions columns = spread_out(all_columns, 24);
  Moments numeric, whole, dated, size, inner_spread, sparsity, uniqueness, distinct, likeness, shared, domains, highs,
      rising;
  std::vector<ValueType> types;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Column& column = traits.table.columns[columns[i]];
    const Profile& profile = column.profile();
    sparsity.add(1 - ratio(profile.filled, column.size()));
    if (profile.filled == 0) continue;
    types.push_back(column.type());
    numeric.add(profile.numeric_share);
    whole.add(column.type() == ValueType::integer);
    dated.add(is_dated(column.type()));
    size.add(profile.magnitude);
    highs.add(std::log10(1 + std::abs(profile.high)));
    inner_spread.add(profile.magnitude_spread);
    uniqueness.add(profile.uniqueness);
    distinct.add(std::min(profile.distinct, 50.0));
    rising.add(profile.ascending);
    if (i < 8) domains.add(traits.context.domain_overlap(column));
    if (i == 0) continue;
    const Column& before = traits.table.columns[columns[i - 1]];
    likeness.add(column_likeness(before, column));
    shared.add(measure_overlap(column, before).containment);
  }
  row.add("sparsity", sparsity.mean());
  row.add("sparsity_spread", sparsity.spread());
  row.add("same_type", commonest(types).second);
  row.add("moved_numeric", numeric.mean());
  row.add("moved_integer", whole.mean());
  row.add("moved_dates", dated.mean());
  row.add("moved_size", size.mean());
  row.add("moved_size_spread", size.spread());
  row.add("moved_size_range", size.high() - size.low());
  row.add("moved_high_spread", highs.spread());
  row.add("moved_inner_spread", inner_spread.mean());
  row.add("moved_row_spread", spread_within_rows(traits.table, columns));
  row.add("moved_uniqueness", uniqueness.mean());
  row.add("moved_uniqueness_spread", uniqueness.spread());
  row.add("moved_distinct", distinct.mean());
  row.add("moved_rising", rising.high());
  row.add("moved_likeness", likeness.mean());
  row.add("moved_least_likeness", likeness.low());
  row.add("moved_shared_values", shared.mean());
  row.add("global_moved_domain_overlap", domains.mean());
}

// Whether the set ends where it should: its end columns against their neighbours on both sides.
void add_edge_features(const TableTraits& traits, const Positions& columns, FeatureRow& row) {
  const auto& all = traits.table.columns;
  const auto& leanings = traits.context.state().leanings;
  const std::size_t first = columns.front();
  const std::size_t last = columns.back();
  const Heading& middle = traits.headings[columns[columns.size() / 2]];
  const bool has_left = first > 0;
  const bool has_right = last + 1 < all.size() && !traits.headings[last + 1].total;
  row.add("first_position", first);
  row.add("columns_after", all.size() - 1 - last);
  row.add("contiguity", ratio(columns.size(), last - first + 1));
  row.add("like_left", has_left ? traits.like_next[first - 1] : -1);
  row.add("like_right", has_right ? traits.like_next[last] : -1);
  row.add("first_like_second", column_likeness(all[first], all[columns[1]]));
  row.add("last_like_rest", column_likeness(all[last], all[columns[columns.size() - 2]]));
  row.add("left_name_bias", has_left ? leanings[first - 1].header_words : kUnknown);
  row.add("right_name_bias", has_right ? leanings[last + 1].header_words : kUnknown);
  row.add("first_name_bias", leanings[first].header_words);
  row.add("last_name_bias", leanings[last].header_words);
  row.add("left_name_same_shape", has_left && traits.headings[first - 1].shape == middle.shape);
  row.add("odd_ends",
          (traits.headings[first].numbered != middle.numbered) + (traits.headings[last].numbered != middle.numbered));
}

void add_kept_features(const TableTraits& traits, const Positions& columns, FeatureRow& row) {
  const Positions kept = other_columns(traits, columns);
  const Column& sample = traits.table.columns[columns[columns.size() / 2]];
  const Heading& middle = traits.headings[columns[columns.size() / 2]];
  const auto holder = traits.context.best_holder(heading_keys(traits, spread_out(columns, 48)));
  std::size_t numbers = 0, periods = 0, kin = 0, alike = 0, measures = 0, empty = 0, totals = 0, held = 0, dated = 0;
  Moments uniqueness;
  for (const std::size_t position : spread_out(kept, 48)) {
    const Heading& heading = traits.headings[position];
    const Column& column = traits.table.columns[position];
    totals += heading.total;
    if (heading.total) continue;
    numbers += heading.number;
    periods += heading.period != Period::none;
    kin += heading.stem == middle.stem;
    alike += column_likeness(sample, column) > 0.5;
    measures += column.type() == ValueType::number;
    dated += is_dated(column.type());
    empty += column.profile().filled == 0;
    held +=
        holder.at && std::ranges::binary_search(known_keys(traits.context.catalog().column(*holder.at)), heading.key);
    uniqueness.add(column.profile().uniqueness);
  }
  row.add("moved", columns.size());
  row.add("kept", kept.size() - totals);
  row.add("moved_share", ratio(columns.size(), traits.headings.size() - totals));
  row.add("numeric_names_left", numbers);
  row.add("period_names_left", periods);
  row.add("same_stem_left", kin);
  row.add("alike_left", alike);
  row.add("measures_left", measures);
  row.add("dates_left", dated);
  row.add("empty_left", empty);
  row.add("totals_left", totals);
  row.add("kept_uniqueness", uniqueness.high());
  row.add("global_held_names_left", held);
}

// The letters that all the names begin or end with: "Sales" of "Sales 2023" and "Sales 2024".
std::string shared_label(const std::vector<std::string>& names) {
  std::string label;
  for (const std::string& name : names) {
    std::string letters = name;
    std::ranges::replace_if(
        letters, [](char c) { return !is_letter(c); }, ' ');
    letters = collapse_space(letters);
    if (&name != &names.front() && letters != label) return {};
    label = letters;
  }
  constexpr std::string_view kPeriodWords = " year ano qtr quarter month week day column ";
  return label.size() < 3 || is_one_of(fold_accents(label), kPeriodWords) ? std::string() : label;
}

std::string measure_name(const TableTraits& traits, const Positions& columns, const std::vector<std::string>& names) {
  if (std::string label = shared_label(names); !label.empty()) return label;
  const Name& table = traits.context.state().name;
  const bool telling = !table.core.empty() && table.words == table.core && table.words.size() <= 3 &&
                       std::ranges::none_of(traits.table.name, is_digit) &&
                       !has_one_of(table.words, " data sheet export report ");
  return telling && traits.table.columns[columns.back()].profile().numeric_share > 0.5 ? traits.table.name : "Value";
}

}  // namespace

Unpivot name_unpivot(const TableTraits& traits, const Positions& columns) {
  constexpr std::array<const char*, 7> kPeriodNames{"Attribute", "Year", "Quarter", "Month", "Week", "Weekday", "Date"};
  Unpivot unpivot;
  std::vector<Period> periods;
  for (const std::size_t position : columns) {
    unpivot.columns.push_back(traits.table.columns[position].name());
    periods.push_back(traits.headings[position].period);
  }
  std::vector<std::string> kept;
  for (const std::size_t position : other_columns(traits, columns))
    kept.push_back(traits.table.columns[position].name());

  const Period period = commonest(periods).first;
  std::string name = kPeriodNames[static_cast<std::size_t>(period)];
  const Catalog& catalog = traits.context.catalog();
  const auto holder = traits.context.best_holder(heading_keys(traits, spread_out(columns, 48)));
  const bool joins =
      holder.at && holder.share >= 0.6 && (period == Period::none || catalog.name(*holder.at).core.size() == 1);
  if (joins && (period == Period::none || !is_numeric(catalog.column(*holder.at).type()) ||
                catalog.column(*holder.at).profile().uniqueness == 1)) {
    const Name& key = catalog.name(*holder.at);
    const bool bare = key.core.empty() || key.letters == "name";
    name = (bare ? catalog[holder.at->state].table.name + " " : "") + catalog.column(*holder.at).name();
  }
  // Periods and the members of a dimension grow in number; a questionnaire's columns don't.
  if (period != Period::none || joins) unpivot.all_but = kept;
  unpivot.name_column = unused_name(name, kept);
  kept.push_back(unpivot.name_column);
  const std::string measure = measure_name(traits, columns, unpivot.columns);
  unpivot.value_column = unused_name(unused_name(measure, kept) == measure ? measure : "Value", kept);
  return unpivot;
}

std::vector<Proposal> propose_unpivots(const TableTraits& traits) {
  std::vector<Proposal> proposals;
  FeatureRow labels;
  add_label_features(traits, traits.table.columns.front(), labels);
  for (const Positions& columns : unpivot_sets(traits)) {
    Proposal& proposal = proposals.emplace_back(Proposal{name_unpivot(traits, columns), labels});
    add_heading_features(traits, columns, proposal.features);
    add_moved_features(traits, columns, proposal.features);
    add_edge_features(traits, columns, proposal.features);
    add_kept_features(traits, columns, proposal.features);
  }
  return proposals;
}

}  // namespace autoprep
