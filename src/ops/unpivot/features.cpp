#include "ops/unpivot/features.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "ops/unpivot/cell_features.hpp"
#include "ops/unpivot/column_sets.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// The mean spread of magnitudes within a row: small where the columns hold one measure.
double spread_within_rows(const TableTraits& traits, const Positions& columns) {
  Moments spreads;
  for (const std::size_t row : spread_out(traits.pick.rows, 16)) {
    Moments sizes;
    for (const std::size_t position : columns) {
      const double value = numeric_value(traits.table.columns[position][row]).value_or(0);
      if (value != 0) sizes.add(std::log10(std::abs(value)));
    }
    if (sizes.count() > 1) spreads.add(sizes.spread());
  }
  return spreads.mean();
}

// How often two neighbouring columns rise together from one row to another, as those of one measure tend to.
double rising_together(const TableTraits& traits, const Positions& columns) {
  const Positions rows = spread_out(traits.pick.rows, 24);
  std::vector<double> before;
  Moments together;
  for (const std::size_t position : columns) {
    const Column& column = traits.table.columns[position];
    std::vector<double> rises;
    for (std::size_t i = 1; i < rows.size(); ++i) {
      rises.push_back(numeric_value(column[rows[i]]).value_or(kUnknown) -
                      numeric_value(column[rows[i - 1]]).value_or(kUnknown));
      const double both = before.empty() ? 0 : before[i - 1] * rises.back();
      if (both > 0 || both < 0) together.add(both > 0);
    }
    before = std::move(rises);
  }
  return together.mean();
}

// Columns of codes that another table lists are roles of that table, as a first and a second diagnosis are.
double share_of_references(const Context& context, const Positions& columns) {
  Moments shares;
  for (const std::size_t position : columns) {
    const Column& column = context.table().columns[position];
    const bool has_codes = column.type() == ValueType::text && column.profile().distinct > 10;
    const Context::Holder holder = has_codes ? context.best_holder(first_keys(column, 8)) : Context::Holder();
    shares.add(holder.at && context.catalog().uniqueness(*holder.at) == 1 ? holder.share : 0);
  }
  return shares.mean();
}

void add_moved_features(const TableTraits& traits, const Positions& all_columns, StepFeatures& row) {
  const Positions columns = spread_out(all_columns, 24);
  Moments numeric, whole, dated, size, inner_spread, sparsity, uniqueness, distinct, likeness, shared, highs, rising;
  Moments flags;
  Positions probed;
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
    uniqueness.add(std::min(1.0, profile.uniqueness * traits.pick.repeats));
    distinct.add(std::min(profile.distinct, 50.0));
    flags.add(holds_flags(column));
    rising.add(profile.ascending);
    if (i < 8) probed.push_back(columns[i]);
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
  row.add("moved_row_spread", spread_within_rows(traits, columns));
  row.add("moved_uniqueness", uniqueness.mean());
  row.add("moved_uniqueness_spread", uniqueness.spread());
  row.add("moved_distinct", distinct.mean());
  row.add("moved_rising", rising.high(), kRetired);
  row.add("moved_flags", flags.mean());
  row.add("moved_whole_spread", whole.spread());
  row.add("moved_in_step", rising_together(traits, spread_out(columns, 8)));
  row.add("moved_likeness", likeness.mean(), kRaises);
  row.add("moved_least_likeness", likeness.low(), kRetired);
  row.add("moved_shared_values", shared.mean());
  row.add_global([probed](const Context& context, FeatureRow& global) {
    global.add("global_moved_domain_overlap", context.mean_domain_overlap(probed));
    global.add("global_moved_refer", share_of_references(context, probed), kLowers);
  });
}

bool is_total_of(const TableTraits& traits, std::size_t position, const Positions& columns) {
  return traits.headings[position].total || traits.totals.adds_up(position, columns);
}

// Whether the set ends where it should: its end columns against their neighbours on both sides.
void add_edge_features(const TableTraits& traits, const Positions& columns, StepFeatures& row) {
  const auto& all = traits.table.columns;
  const auto& leanings = traits.context.state().leanings;
  const std::size_t first = columns.front();
  const std::size_t last = columns.back();
  const Heading& middle = traits.headings[columns[columns.size() / 2]];
  const bool has_left = first > 0;
  const bool has_right = last + 1 < all.size() && !is_total_of(traits, last + 1, columns);
  Positions span = positions_between(first, last + 1);
  std::erase_if(
      span, [&](std::size_t i) { return !std::ranges::binary_search(columns, i) && is_total_of(traits, i, columns); });
  row.add("first_position", first);
  row.add("columns_after", std::ranges::count_if(positions_between(last + 1, all.size()),
                                                 [&](std::size_t i) { return !is_total_of(traits, i, columns); }));
  row.add("contiguity", ratio(columns.size(), span.size()));
  row.add("like_left", has_left ? traits.like_next[first - 1] : -1);
  row.add("like_right", has_right ? traits.like_next[last] : -1);
  row.add("first_like_second", column_likeness(all[first], all[columns[1]]));
  row.add("last_like_rest", column_likeness(all[last], all[columns[columns.size() - 2]]));
  row.add("left_name_bias", has_left ? leanings[first - 1].header_words : kUnknown);
  row.add("right_name_bias", has_right ? leanings[last + 1].header_words : kUnknown);
  row.add("first_name_bias", leanings[first].header_words);
  row.add("last_name_bias", leanings[last].header_words);
  const auto as_measure = [&](std::size_t position) {
    return traits.context.catalog().lexicon().as_measure(traits.context.state().meanings[position]);
  };
  row.add("left_as_measure", has_left ? as_measure(first - 1) : kUnknown);
  row.add("first_as_measure", as_measure(first));
  row.add("last_as_measure", as_measure(last));
  row.add("left_name_same_shape", has_left && traits.headings[first - 1].shape == middle.shape);
  row.add("odd_ends",
          (traits.headings[first].numbered != middle.numbered) + (traits.headings[last].numbered != middle.numbered));
}

void add_kept_features(const TableTraits& traits, const Positions& columns, StepFeatures& row) {
  const Positions kept = other_columns(traits, columns);
  const Column& sample = traits.table.columns[columns[columns.size() / 2]];
  const Heading& middle = traits.headings[columns[columns.size() / 2]];
  std::vector<KeyHash> kept_keys;
  std::size_t numbers = 0, periods = 0, kin = 0, alike = 0, measures = 0, empty = 0, totals = 0, dated = 0;
  Moments uniqueness;
  for (const std::size_t position : spread_out(kept, 48)) {
    const Heading& heading = traits.headings[position];
    const Column& column = traits.table.columns[position];
    if (is_total_of(traits, position, columns)) {
      ++totals;
      continue;
    }
    numbers += heading.number;
    periods += heading.period != Period::none;
    kin += heading.stem == middle.stem;
    alike += column_likeness(sample, column) > 0.5;
    measures += column.type() == ValueType::number;
    dated += is_dated(column.type());
    empty += column.profile().filled == 0;
    kept_keys.push_back(heading.key);
    uniqueness.add(std::min(1.0, column.profile().uniqueness * traits.pick.repeats));
  }
  row.add("moved", columns.size(), kRaises);
  row.add("kept", kept.size() - totals);
  row.add("moved_share", ratio(columns.size(), traits.headings.size() - totals));
  row.add("numeric_names_left", numbers);
  row.add("period_names_left", periods, kLowers);
  row.add("same_stem_left", kin, kLowers);
  row.add("alike_left", alike);
  row.add("measures_left", measures);
  row.add("dates_left", dated);
  row.add("empty_left", empty);
  row.add("totals_left", std::min<std::size_t>(totals, 1));
  row.add("kept_uniqueness", uniqueness.high());
  row.add_global([kept_keys, moved_keys = heading_keys(traits, spread_out(columns, 48))](const Context& context,
                                                                                         FeatureRow& global) {
    const auto holder = context.best_holder(moved_keys).at;
    const auto is_held = [&](KeyHash key) {
      return holder && std::ranges::binary_search(known_keys(context.catalog().column(*holder)), key);
    };
    global.add("global_held_names_left", std::ranges::count_if(kept_keys, is_held), kLowers);
  });
}

// The share of the rows that these columns tell apart.
double rows_told_apart(const TableTraits& traits, const Positions& columns) {
  std::vector<KeyHash> keys;
  for (const std::size_t at : traits.pick.rows) {
    KeyHash& key = keys.emplace_back(1);
    for (const std::size_t position : columns) {
      const Column& column = traits.table.columns[position];
      key = combine_keys(key | 1U, column.profile().key_of[column.codes()[at]] | 1U);
    }
  }
  std::ranges::sort(keys);
  return ratio(std::unique(keys.begin(), keys.end()) - keys.begin(), keys.size());
}

// A cross-tab is framed by labels that name each row, and its headers are of another kind than theirs.
void add_frame_features(const TableTraits& traits, const Positions& columns, StepFeatures& row) {
  const Positions moved = spread_out(columns, 16);
  const std::vector<KeyHash> names = heading_keys(traits, moved);
  const std::vector<Meaning>& meanings = traits.context.state().meanings;
  Positions labels;
  std::size_t amounts = 0;
  Moments names_in_rows, closeness, as_measures;
  for (const std::size_t position : spread_out(other_columns(traits, columns), 12)) {
    for (const std::size_t other : moved) closeness.add(meanings[other].closeness(meanings[position]));
    if (is_total_of(traits, position, columns)) continue;
    const std::vector<KeyHash>& values = traits.table.columns[position].profile().keys;
    const auto is_held = [&](KeyHash name) { return std::ranges::binary_search(values, name); };
    names_in_rows.add(ratio(std::ranges::count_if(names, is_held), names.size()));
    if (holds_amounts(traits, position)) {
      ++amounts;
    } else {
      labels.push_back(position);
    }
  }
  std::vector<std::size_t> lengths;
  for (const std::size_t position : moved) {
    lengths.push_back(traits.table.columns[position].name().size());
    as_measures.add(traits.context.catalog().lexicon().as_measure(meanings[position]));
  }
  row.add("names_in_rows", names_in_rows.high(), kRaises);
  row.add("amounts_left", amounts);
  row.add("labels_tell_rows", rows_told_apart(traits, labels), kRaises);
  row.add("names_near_kept", closeness.mean());
  row.add("same_name_length", commonest(lengths).second);
  row.add("least_as_measure", as_measures.low());
}

}  // namespace

void add_unpivot_features(const TableTraits& traits, const Positions& columns, StepFeatures& row) {
  add_heading_features(traits, columns, row);
  add_moved_features(traits, columns, row);
  add_edge_features(traits, columns, row);
  add_kept_features(traits, columns, row);
  add_cell_features(traits, columns, row);
  add_frame_features(traits, columns, row);
}

}  // namespace autoprep
