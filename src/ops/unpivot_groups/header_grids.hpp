#pragma once

#include <optional>

#include "base/statistics.hpp"
#include "ops/proposing/table_traits.hpp"
#include "ops/unpivot_groups/unpivot_groups.hpp"

// Headers that say two things at once: which group a column is in, and what it measures.
namespace autoprep {

struct HeaderGrid {
  struct Cell {
    std::size_t column = 0;
    Names labels;         // One for each name column.
    std::string measure;  // Empty if the headers name none.
  };

  std::vector<Cell> cells;  // In the table's order.
  bool has_levels = false;  // The header has several rows.

  Positions columns() const;
};

// The grids of several measures among these columns, largest first.
std::vector<HeaderGrid> header_grids(const TableTraits& traits, const Positions& columns);

// The grid of columns that hold one measure, if an unpivot's single name column would lose their levels or flags.
std::optional<HeaderGrid> grid_of_one_measure(const TableTraits& traits, const Positions& columns);

// The first block of two or more columns whose names recur with a number: Item, Qty, Item.1, Qty.1.
std::optional<HeaderGrid> repeated_block(const TableTraits& traits, const Positions& columns);

// How alike neighbouring columns are that have the same measure, or else the same labels.
Moments likeness_in_grid(const TableTraits& traits, const HeaderGrid& grid, bool same_measure);

UnpivotGroups name_groups(const TableTraits& traits, const HeaderGrid& grid);

// The parts of header_grids, for headers of one row and of several.
std::vector<HeaderGrid> grids_in_names(const TableTraits& traits, const Positions& columns);
std::optional<HeaderGrid> grid_in_levels(const TableTraits& traits, const Positions& columns);

}  // namespace autoprep
