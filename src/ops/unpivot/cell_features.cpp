#include "ops/unpivot/cell_features.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// By column, then row; unknown where a cell holds no number.
using NumberGrid = std::vector<std::vector<double>>;

NumberGrid numbers_in(const Table& table, const Positions& columns, const Positions& rows) {
  NumberGrid grid;
  for (const std::size_t position : columns) {
    std::vector<double>& own = grid.emplace_back();
    for (const std::size_t row : rows) own.push_back(numeric_value(table.columns[position][row]).value_or(kUnknown));
  }
  return grid;
}

// In a cross-tab, a cell's size depends mostly on its row, and each column varies about as much as the next.
void add_size_features(const NumberGrid& grid, StepFeatures& row) {
  std::vector<Moments> of_row(grid.front().size());
  Moments all, row_means, spreads;
  for (const std::vector<double>& column : grid) {
    Moments of_column;
    for (std::size_t i = 0; i < column.size(); ++i) {
      if (column[i] == 0) continue;
      const double size = std::log10(std::abs(column[i]));
      for (Moments* sizes : {&of_row[i], &of_column, &all}) sizes->add(size);
    }
    spreads.add(std::log(of_column.spread() + 0.01));
  }
  for (const Moments& sizes : of_row) row_means.add(sizes.mean());
  row.add("size_by_row", row_means.spread() / (all.spread() + 1e-3));
  row.add("spreads_differ", spreads.spread());
}

// The share of neighbours of which one is never below the other, as with games played and games won.
double neighbours_ordered(const NumberGrid& grid) {
  Moments ordered;
  for (std::size_t i = 1; i < grid.size(); ++i) {
    Moments above;
    for (std::size_t j = 0; j < grid[i].size(); ++j) {
      if (std::islessgreater(grid[i][j], grid[i - 1][j])) above.add(grid[i][j] > grid[i - 1][j]);
    }
    if (above.count() >= 4) ordered.add(above.spread() == 0);
  }
  return ordered.mean();
}

// One measure is written to one precision, and is a fraction in all its columns or in none.
void add_precision_features(const Table& table, const Positions& columns, const Positions& rows, StepFeatures& row) {
  constexpr std::size_t kFullPrecision = 6;
  Moments decimals, fractions;
  for (const std::size_t position : columns) {
    const Column& column = table.columns[position];
    if (!is_numeric(column.type()) || column.profile().filled == 0) continue;
    std::size_t most = 0;
    for (const std::size_t at : rows)
      most = std::max(most, column[at].size() - std::min(column[at].find('.'), column[at].size()));
    decimals.add(static_cast<double>(std::min(most, kFullPrecision)));
    if (column.profile().high > 0) fractions.add(column.profile().high <= 1);
  }
  row.add("decimals", decimals.mean());
  row.add("decimals_differ", decimals.spread(), kLowers);
  row.add("fractions_differ", fractions.spread(), kLowers);
}

// Shares of a whole add up to the same in every row.
double row_sums_vary(const NumberGrid& grid) {
  Moments sums;
  for (std::size_t i = 0; i < grid.front().size(); ++i) {
    double sum = 0;
    for (const std::vector<double>& column : grid) sum += std::isnan(column[i]) ? 0 : column[i];
    if (sum != 0) sums.add(sum);
  }
  return sums.count() < 3 || sums.mean() == 0 ? kUnknown : sums.spread() / std::abs(sums.mean());
}

}  // namespace

void add_cell_features(const TableTraits& traits, const Positions& all_columns, StepFeatures& row) {
  const Positions columns = spread_out(all_columns, 24);
  const Positions rows = spread_out(traits.pick.rows, 24);
  const NumberGrid grid = numbers_in(traits.table, columns, rows);
  add_size_features(grid, row);
  add_precision_features(traits.table, columns, rows, row);
  row.add("neighbours_ordered", neighbours_ordered(grid));
  row.add("row_sums_vary", row_sums_vary(grid));
}

}  // namespace autoprep
