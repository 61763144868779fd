// A transpose is proposed for a short table whose first column could be a header. One record is never sideways.

#include <algorithm>

#include "base/statistics.hpp"
#include "ops/proposing/proposal.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// Each row becomes a column, and no one lays out more attributes than this down a page.
constexpr std::size_t kMostSidewaysRows = 400;

// Whether some row reads like a key column: distinct values that another table also has.
void add_row_features(const TableTraits& traits, const Positions& columns, StepFeatures& row) {
  std::vector<std::vector<KeyHash>> keys_of_rows;
  Moments text_rows;
  for (std::size_t line = 0; line < std::min<std::size_t>(traits.table.rows(), 12); ++line) {
    std::vector<KeyHash> keys;
    Moments texts;
    for (const std::size_t position : columns) {
      const Column& column = traits.table.columns[position];
      if (column[line].empty()) continue;
      keys.push_back(column.profile().key_of[column.codes()[line]]);
      texts.add(!numeric_value(column[line]));
    }
    text_rows.add(texts.mean());
    std::ranges::sort(keys);
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    if (texts.mean() > 0.5) keys_of_rows.push_back(std::move(keys));
  }
  row.add("text_rows", text_rows.mean());
  row.add_global([keys_of_rows, width = columns.size()](const Context& context, FeatureRow& global) {
    double most = 0;
    for (const auto& keys : keys_of_rows)
      most = std::max(most, context.best_holder(keys).share * ratio(keys.size(), width));
    global.add("global_row_overlap", most, kRaises);
  });
}

}  // namespace

std::vector<Proposal> Transpose::propose(const TableTraits& traits) {
  const Table& table = traits.table;
  const Profile& labels = table.columns.front().profile();
  if (table.rows() < 2 || table.all_rows() > kMostSidewaysRows || table.columns.size() < 3 || labels.uniqueness < 0.4)
    return {};

  const auto is_empty = [](const Column& column) { return column.profile().filled == 0; };
  if (ratio(std::ranges::count_if(table.columns, is_empty), table.columns.size()) > 0.5) return {};

  Proposal proposal{Transpose{}};
  const Positions columns = positions_between(1, table.columns.size());
  add_heading_features(traits, columns, proposal.features);
  add_label_features(traits, table.columns.front(), proposal.features);
  add_row_features(traits, spread_out(columns, 16), proposal.features);
  Moments likeness;
  for (std::size_t i = 1; i < traits.like_next.size(); ++i) likeness.add(traits.like_next[i]);
  proposal.features.add("column_likeness", likeness.mean());
  proposal.features.add("least_column_likeness", likeness.low());
  proposal.features.add("corner_bias", traits.context.state().leanings.front().header_words);
  proposal.features.add("corner_marks_key", traits.context.state().column_names.front().marks_key);
  proposal.features.add("second_name_bias", traits.context.state().leanings[1].header_words);
  return {std::move(proposal)};
}

}  // namespace autoprep
