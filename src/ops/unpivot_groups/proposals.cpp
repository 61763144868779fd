// An unpivot of groups is proposed for each grid in the headers. Its model sees what the unpivot's does, and the grid.

#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ops/proposing/name_pieces.hpp"
#include "ops/proposing/proposal.hpp"
#include "ops/unpivot/features.hpp"
#include "ops/unpivot_groups/header_grids.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// Pairs of roles, which a tidy table has side by side.
constexpr std::string_view kRoleWords =
    " home away start end begin min max minimum maximum first last from to origin dest destination pickup dropoff "
    "billing shipping bill ship created updated modified source target old new in out low high lower upper is has ";

void add_grid_label_features(const TableTraits& traits, const HeaderGrid& grid, StepFeatures& row) {
  std::set<std::string> labels, measures;
  std::set<Names> groups;
  for (const HeaderGrid::Cell& cell : grid.cells) {
    labels.insert(cell.labels.front());
    measures.insert(cell.measure);
    groups.insert(cell.labels);
  }
  const Lexicon& lexicon = traits.context.catalog().lexicon();
  Moments periods, counting, small, label_bias, roles, measure_bias, measure_keys;
  std::vector<KeyHash> keys;
  for (const std::string& label : labels) {
    const Heading heading = read_heading(label);
    periods.add(heading.period != Period::none);
    counting.add(std::ranges::all_of(name_words(label), &NameWord::counts));
    small.add(heading.number && label.size() <= 2);
    label_bias.add(lexicon.leaning(heading.words).header_words);
    roles.add(has_one_of(heading.words, kRoleWords));
    if (!heading.number || heading.period != Period::none) keys.push_back(heading.key);
  }
  for (const std::string& measure : measures) {
    const Name name(measure);
    measure_bias.add(lexicon.leaning(split_words(measure)).header_words);
    measure_keys.add(name.marks_key || has_one_of(name.words, " name address line phone street "));
  }
  row.add("groups", groups.size(), kRaises);
  row.add("measures", measures.size());
  row.add("grid_density", ratio(grid.cells.size(), groups.size() * measures.size()), kRaises);
  row.add("has_levels", grid.has_levels, kRaises);
  row.add("totals_of_grid", std::min<std::size_t>(traits.totals.totals_of(grid.columns()).size(), 2), kRaises);
  row.add("group_periods", periods.mean(), kRaises);
  row.add("group_counting", counting.mean(), kRaises);
  row.add("group_serials", small.mean());
  row.add("group_word_bias", label_bias.mean(), kLowers);
  row.add("group_roles", roles.mean(), kLowers);
  row.add("measure_word_bias", measure_bias.mean());
  row.add("measure_keys", measure_keys.mean());
  row.add_global([keys](const Context& context, FeatureRow& global) {
    global.add("global_groups_as_values", context.best_holder(keys).share, kRaises);
  });
}

void add_grid_value_features(const TableTraits& traits, const HeaderGrid& grid, StepFeatures& row) {
  const Moments within = likeness_in_grid(traits, grid, true);
  std::map<std::string, ValueType> types;
  Moments same_type, same_group;
  for (std::size_t i = 0; i < grid.cells.size(); ++i) {
    const HeaderGrid::Cell& cell = grid.cells[i];
    const Column& column = traits.table.columns[cell.column];
    if (i > 0) same_group.add(cell.labels == grid.cells[i - 1].labels);
    if (column.profile().filled == 0) continue;
    const ValueType type = is_numeric(column.type()) ? ValueType::number : column.type();
    if (const auto [known, is_new] = types.try_emplace(cell.measure, type); !is_new)
      same_type.add(known->second == type);
  }
  row.add("measure_likeness", within.mean(), kRaises);
  row.add("least_measure_likeness", within.low(), kRaises);
  row.add("measure_same_type", same_type.mean(), kRaises);
  row.add("group_likeness", likeness_in_grid(traits, grid, false).mean());
  row.add("groups_side_by_side", same_group.mean());
}

}  // namespace

std::vector<Proposal> UnpivotGroups::propose(const TableTraits& traits) {
  const std::vector<HeaderGrid> grids = header_grids(traits, positions_between(0, traits.table.columns.size()));
  std::vector<Proposal> proposals;
  for (const HeaderGrid& grid : grids) {
    StepFeatures& row = proposals.emplace_back(Proposal{name_groups(traits, grid)}).features;
    add_unpivot_features(traits, grid.columns(), row);
    add_grid_label_features(traits, grid, row);
    add_grid_value_features(traits, grid, row);
    row.add("share_of_largest_grid", ratio(grid.cells.size(), grids.front().cells.size()), kRaises);
  }
  return proposals;
}

UnpivotGroups UnpivotGroups::completed(const Context& context) const {
  if (!name_columns.empty() && !value_columns.empty()) return settled();
  const TableTraits traits(context);
  Positions moved;
  for (const std::string& name : columns) moved.push_back(&traits.table.at(name) - traits.table.columns.data());
  std::ranges::sort(moved);
  std::vector<HeaderGrid> grids = header_grids(traits, moved);
  if (auto grid = moved.empty() ? std::nullopt : grid_of_one_measure(traits, moved)) grids.push_back(std::move(*grid));
  for (const HeaderGrid& grid : grids) {
    if (!std::ranges::includes(grid.columns(), moved)) continue;
    UnpivotGroups step = name_groups(traits, grid);
    if (!drop.empty()) step.drop = drop;
    if (name_columns.size() == step.name_columns.size()) step.name_columns = name_columns;
    if (value_columns.empty() && (name_columns.empty() || name_columns == step.name_columns)) return step;
  }
  throw InputError(R"(its headers form no such groups. Give both "name_columns" and "value_columns".)");
}

}  // namespace autoprep
