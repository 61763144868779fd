#include "ops/unpivot_groups/header_grids.hpp"

#include <set>

#include "base/text.hpp"
#include "ops/proposing/naming.hpp"
#include "ops/reshaping.hpp"
#include "ops/unpivot/naming.hpp"

namespace autoprep {

Positions HeaderGrid::columns() const {
  Positions positions(cells.size());
  std::ranges::transform(cells, positions.begin(), &Cell::column);
  return positions;
}

std::vector<HeaderGrid> header_grids(const TableTraits& traits, const Positions& columns) {
  constexpr std::size_t kMostGrids = 4;
  std::vector<HeaderGrid> found;
  if (std::optional<HeaderGrid> grid = grid_in_levels(traits, columns)) found.push_back(std::move(*grid));
  Positions one_level = columns;
  std::erase_if(one_level, [&](std::size_t i) {
    const ColumnSpec& spec = traits.table.columns[i].spec;
    return !spec.flags_of.empty() || std::ssize(spec.levels) - std::ranges::count(spec.levels, "") > 1;
  });
  if (std::optional<HeaderGrid> block = repeated_block(traits, one_level)) {
    // Its numbers are no labels, and a grid of them would lack the first block.
    std::erase_if(one_level, [own = block->columns()](std::size_t i) { return std::ranges::binary_search(own, i); });
    found.push_back(std::move(*block));
  }
  std::ranges::move(grids_in_names(traits, one_level), std::back_inserter(found));
  std::ranges::stable_sort(found, std::greater(), [](const HeaderGrid& grid) { return grid.cells.size(); });
  // A grid within a larger one is that one read badly.
  std::vector<HeaderGrid> grids;
  for (HeaderGrid& grid : found) {
    const auto holds_it = [own = grid.columns()](const HeaderGrid& larger) {
      return std::ranges::includes(larger.columns(), own) && (larger.cells.size() == own.size() || larger.has_levels);
    };
    if (grids.size() < kMostGrids && std::ranges::none_of(grids, holds_it)) grids.push_back(std::move(grid));
  }
  return grids;
}

Moments likeness_in_grid(const TableTraits& traits, const HeaderGrid& grid, bool same_measure) {
  constexpr std::size_t kComparedPairs = 40;
  std::map<Names, std::size_t> last;
  Moments likeness;
  for (const HeaderGrid::Cell& cell : grid.cells) {
    const auto [before, is_new] = last.try_emplace(same_measure ? Names{cell.measure} : cell.labels, cell.column);
    if (!is_new) likeness.add(column_likeness(traits.table.columns[before->second], traits.table.columns[cell.column]));
    before->second = cell.column;
    if (likeness.count() == kComparedPairs) break;
  }
  return likeness;
}

UnpivotGroups name_groups(const TableTraits& traits, const HeaderGrid& grid) {
  UnpivotGroups step{.drop = traits.totals.totals_of(grid.columns())};
  for (const HeaderGrid::Cell& cell : grid.cells) step.columns.push_back(traits.table.columns[cell.column].name());
  Names taken = table_without(table_without(traits.table, step.columns), step.drop).column_names();
  const auto claim = [&](const std::string& wanted) { return taken.emplace_back(unused_name(wanted, taken)); };
  std::map<std::string, std::string> value_names;
  for (const HeaderGrid::Cell& cell : grid.cells) {
    const auto [known, is_new] = value_names.try_emplace(cell.measure);
    if (is_new) {
      const std::string wanted = cell.measure.empty() ? measure_name(traits, {cell.column}, {}) : cell.measure;
      known->second = step.value_columns.emplace_back(claim(wanted));
    }
    step.parts.emplace_back(cell.labels).push_back(known->second);
  }
  for (std::size_t level = 0; level < grid.cells.front().labels.size(); ++level) {
    Names labels;
    for (const HeaderGrid::Cell& cell : grid.cells) labels.push_back(cell.labels[level]);
    step.name_columns.push_back(claim(name_labels(traits.context, labels, level == 0 ? "Group" : "Attribute").name));
  }
  return step;
}

}  // namespace autoprep
