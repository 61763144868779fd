// A fill down is proposed for columns that have a value in the first row and wherever the column before them has one.

#include <algorithm>
#include <set>

#include "base/statistics.hpp"
#include "ops/proposing/proposal.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kRowsOfLabels = 600;
constexpr std::size_t kColumnsOfLabels = 16;
constexpr std::size_t kMostFilledColumns = 8;
constexpr std::string_view kRemarkWords =
    " note comment remark reason detail optional other extra middle second suffix coupon discount promo return "
    "cancel flag parent end nota bemerkung observacao observacion remarque ";

// A column that may hold a label for each group, and the rows where it has one.
struct LabelColumn {
  std::size_t position;
  Positions starts;
};

// Filling in an amount would count it several times, and a spelled "n/a" says that there is no value.
bool may_hold_labels(const TableTraits& traits, const Table& table, std::size_t position) {
  const Column& column = table.columns[position];
  if (column[0].empty() || !column.spec.format.missing.empty() || column.type() == ValueType::boolean) return false;
  if (!is_numeric(column.type())) return true;
  const auto is_whole = [](std::string_view text) { return canonical_key(text).find('.') == std::string::npos; };
  return (position == 0 || !holds_amounts(traits, position)) &&
         std::ranges::all_of(sample_values(column, 16), is_whole);
}

std::vector<LabelColumn> label_columns(const TableTraits& traits, const Table& table) {
  const std::size_t rows = std::min(table.rows(), kRowsOfLabels);
  std::vector<LabelColumn> found;
  for (std::size_t i = 0; i < std::min(table.columns.size(), kColumnsOfLabels); ++i) {
    const Column& column = table.columns[i];
    if (column.profile().filled == column.size() || !may_hold_labels(traits, table, i)) continue;
    Positions starts = positions_between(0, rows);
    std::erase_if(starts, [&](std::size_t row) { return column[row].empty(); });
    // Blanks only at the end are a footer's.
    if (starts.size() >= 2 && starts.back() >= starts.size()) found.push_back({i, std::move(starts)});
  }
  return found;
}

Code code_at(const Column& column, std::size_t row) { return column.codes()[row]; }

// A label differs from the one before it within its outer group. Values that are just missing often don't.
double share_repeated(const Column& column, const Positions& starts, const Positions& outer_starts) {
  Moments repeated;
  for (std::size_t i = 1; i < starts.size(); ++i) {
    if (!std::ranges::binary_search(outer_starts, starts[i])) repeated.add(column[starts[i]] == column[starts[i - 1]]);
  }
  return repeated.count() == 0 ? 0 : repeated.mean();
}

// Whether another column bears the groups out: by starting anew with each, or by changing just where they do.
void add_witness_features(const Table& table, const Positions& starts, std::size_t rows, StepFeatures& row) {
  Moments restart, once_in_group, in_step;
  for (std::size_t i = 0; i < std::min(table.columns.size(), kColumnsOfLabels); ++i) {
    const Column& column = table.columns[i];
    if (ratio(column.profile().filled, column.size()) < 0.9 || column.profile().distinct < 2) continue;
    std::vector<Code> openers;
    std::set<Code> all;
    std::set<std::pair<std::size_t, Code>> within;
    Moments changes_at_start, changes_inside;
    for (std::size_t at = 0; at < rows; ++at) {
      const bool opens = std::ranges::binary_search(starts, at);
      if (opens) openers.push_back(code_at(column, at));
      all.insert(code_at(column, at));
      within.emplace(openers.size(), code_at(column, at));
      if (at > 0) (opens ? changes_at_start : changes_inside).add(code_at(column, at) != code_at(column, at - 1));
    }
    const auto [opener, share] = commonest(openers);
    const auto everywhere = std::count(column.codes().begin(), column.codes().begin() + rows, opener);
    restart.add(share - ratio(everywhere, rows));
    if (all.size() < rows) once_in_group.add(ratio(within.size() - all.size(), rows - all.size()));
    in_step.add(changes_at_start.mean() - changes_inside.mean());
  }
  row.add("witness_restarts", restart.high(), kRaises);
  row.add("witness_once_in_group", once_in_group.high());
  row.add("witness_in_step", in_step.high(), kRaises);
}

void add_label_column_features(const TableTraits& traits, const Table& table, const std::vector<LabelColumn>& set,
                               StepFeatures& row) {
  const TableState& state = traits.context.state();
  Moments repeated, uniqueness, length, numeric, remarks, header_bias, gaps;
  for (std::size_t i = 0; i < set.size(); ++i) {
    const Column& column = table.columns[set[i].position];
    const bool is_inner = i > 0 && set[i].starts.size() > set[0].starts.size();
    // What only describes the first label may well repeat.
    if (i == 0 || is_inner) repeated.add(share_repeated(column, set[i].starts, is_inner ? set[0].starts : Positions()));
    uniqueness.add(column.profile().uniqueness);
    length.add(column.profile().mean_length);
    numeric.add(is_numeric(column.type()));
    remarks.add(has_one_of(state.column_names[set[i].position].words, kRemarkWords));
    header_bias.add(state.leanings[set[i].position].key_words);
    if (i > 0) gaps.add(static_cast<double>(set[i].position) - static_cast<double>(set[i - 1].position) - 1);
  }
  const Column& first = table.columns[set.front().position];
  row.add("filled_columns", set.size());
  row.add("first_position", set.front().position, kLowers);
  row.add("widest_gap", set.size() == 1 ? 0 : gaps.high(), kLowers);
  row.add("repeated_labels", repeated.high(), kLowers);
  row.add("first_uniqueness", first.profile().uniqueness, kRaises);
  row.add("least_uniqueness", uniqueness.low());
  row.add("label_length", length.high());
  row.add("numeric_labels", numeric.mean());
  row.add("remark_names", remarks.high(), kLowers);
  row.add("name_key_bias", header_bias.mean());
  row.add("first_unnamed", traits.headings[set.front().position].unnamed);
  row.add("first_ascending", first.profile().numeric_share > 0.5 ? first.profile().ascending : kUnknown);
  row.add_global([keys = first_keys(first, 16)](const Context& context, FeatureRow& global) {
    global.add("global_labels_as_values", context.best_holder(keys).share);
  });
}

void add_gap_features(const Table& table, const std::vector<LabelColumn>& set, std::size_t rows, StepFeatures& row) {
  const Positions& starts = set.front().starts;
  Moments size, single, others_filled, others_in_gaps;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const std::size_t own = (i + 1 < starts.size() ? starts[i + 1] : rows) - starts[i];
    size.add(static_cast<double>(own));
    single.add(own == 1);
  }
  std::size_t full_before = 0;
  for (const std::size_t i : spread_out(positions_between(0, table.columns.size()), 32)) {
    const Column& column = table.columns[i];
    if (column.profile().filled == 0 || std::ranges::count(set, i, &LabelColumn::position) > 0) continue;
    // An amount of the whole group, such as an order's freight, has the label's gaps.
    const auto is_filled = [&](std::size_t at) { return !column[at].empty(); };
    if (column.profile().filled == starts.size() && std::ranges::all_of(starts, is_filled) && is_numeric(column.type()))
      continue;
    others_filled.add(ratio(column.profile().filled, column.size()));
    full_before += i < set.front().position && column.profile().uniqueness == 1;
    for (std::size_t at = 0; at < rows; ++at) {
      if (!std::ranges::binary_search(starts, at)) others_in_gaps.add(!column[at].empty());
    }
  }
  row.add("groups", std::min<std::size_t>(starts.size(), 12));
  row.add("blank_share", 1 - ratio(starts.size(), rows));
  row.add("inner_blank_share", 1 - ratio(set.back().starts.size(), rows));
  row.add("group_size_spread", size.spread() / size.mean());
  row.add("single_rows", single.mean(), kLowers);
  row.add("others_filled", others_filled.mean());
  row.add("others_filled_in_gaps", others_in_gaps.mean() - others_filled.mean(), kRaises);
  row.add("unique_columns_before", full_before, kLowers);
  row.add("follows_number", set.front().position == 1 && table.columns[0].type() == ValueType::integer, kRaises);
}

}  // namespace

std::vector<Proposal> FillDown::propose(const TableTraits& traits) {
  constexpr std::size_t kMostChains = 2;
  // Labels recur from part to part, as if they were just missing, so one part is judged if it has any.
  const Table& table = label_columns(traits, traits.table).empty() ? traits.whole : traits.table;
  const std::size_t rows = std::min(table.rows(), kRowsOfLabels);
  std::vector<LabelColumn> open = label_columns(traits, table);
  std::vector<Proposal> proposals;
  for (std::size_t chains = 0; chains < kMostChains && !open.empty(); ++chains) {
    std::vector<LabelColumn> chain;
    std::erase_if(open, [&](const LabelColumn& next) {
      if (!chain.empty() && !std::ranges::includes(next.starts, chain.front().starts)) return false;
      chain.push_back(next);
      return true;
    });
    std::vector<LabelColumn> set;
    FillDown fill;
    for (std::size_t i = 0; i < std::min(chain.size(), kMostFilledColumns); ++i) {
      set.push_back(chain[i]);
      fill.columns.push_back(table.columns[chain[i].position].name());
      StepFeatures& row = proposals.emplace_back(Proposal{fill}).features;
      add_label_column_features(traits, table, set, row);
      add_gap_features(table, set, rows, row);
      add_witness_features(table, chain.front().starts, rows, row);
      const bool is_last = i + 1 == chain.size();
      row.add("next_label_gap", is_last ? 99 : chain[i + 1].position - chain[i].position, kRaises);
      row.add("next_label_blank_share", is_last ? 0 : 1 - ratio(chain[i + 1].starts.size(), rows), kLowers);
      row.add("earlier_chains", chains);
    }
  }
  return proposals;
}

}  // namespace autoprep
