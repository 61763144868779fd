// In a header of several rows, each level is a label, but for one that names the measures.

#include <set>

#include "base/text.hpp"
#include "ops/unpivot_groups/header_grids.hpp"

namespace autoprep {
namespace {

using FilledLevels = std::vector<bool>;

FilledLevels filled_levels(const Column& column) {
  FilledLevels filled;
  for (const std::string& label : column.spec.levels) filled.push_back(!label.empty());
  return filled;
}

// The columns' labels at one level.
struct Level {
  Names labels;
  std::size_t distinct = 0;
  bool is_period = true;
};

std::vector<Level> levels_of(const Table& table, const Positions& columns) {
  std::vector<Level> levels;
  const Names& first = table.columns[columns.front()].spec.levels;
  for (std::size_t depth = 0; depth < first.size(); ++depth) {
    if (first[depth].empty()) continue;
    Level& level = levels.emplace_back();
    for (const std::size_t i : columns) level.labels.push_back(collapse_space(table.columns[i].spec.levels[depth]));
    for (const std::string& label : std::set(level.labels.begin(), level.labels.end())) {
      ++level.distinct;
      level.is_period = level.is_period && read_heading(label).period != Period::none;
    }
  }
  return levels;
}

// Levels with one label tell no columns apart. Without a level of measures, such a label names the one measure.
std::optional<HeaderGrid> grid_by_levels(const Positions& columns, const std::vector<Level>& levels,
                                         const Level* measures) {
  HeaderGrid grid{.has_levels = true};
  std::string only_measure;
  for (const Level& level : levels) {
    const bool names_period =
        has_one_of(split_words(level.labels.front()), " year years month quarter date period week labels ");
    if (level.distinct == 1 && !level.is_period && !names_period) only_measure = level.labels.front();
  }
  std::set<std::pair<Names, std::string>> seen;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    HeaderGrid::Cell& cell =
        grid.cells.emplace_back(HeaderGrid::Cell{columns[i], {}, measures ? measures->labels[i] : only_measure});
    for (const Level& level : levels) {
      if (&level != measures && (level.distinct > 1 || level.is_period)) cell.labels.push_back(level.labels[i]);
    }
    if (cell.labels.empty() || !seen.emplace(cell.labels, cell.measure).second) return std::nullopt;
  }
  return grid;
}

// Without the columns whose label at some level is theirs alone, such as a key under the corner's caption.
Positions in_whole_groups(const Table& table, const Positions& columns) {
  Positions kept;
  const std::vector<Level> levels = levels_of(table, columns);
  std::vector<std::map<std::string_view, std::size_t>> uses(levels.size());
  for (std::size_t depth = 0; depth < levels.size(); ++depth) {
    for (const std::string& label : levels[depth].labels) ++uses[depth][label];
  }
  for (std::size_t i = 0; i < columns.size(); ++i) {
    bool recurs = true;
    for (std::size_t depth = 0; depth < levels.size(); ++depth) {
      const std::string& label = levels[depth].labels[i];
      recurs = recurs && (uses[depth][label] > 1 || read_heading(label).period != Period::none);
    }
    if (recurs) kept.push_back(columns[i]);
  }
  return kept;
}

void add_flags(const Table& table, HeaderGrid& grid) {
  const std::vector<HeaderGrid::Cell> numbers = grid.cells;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const std::string& flagged = table.columns[i].spec.flags_of;
    const auto name_of = [&](const HeaderGrid::Cell& cell) { return table.columns[cell.column].name(); };
    const auto cell = flagged.empty() ? numbers.end() : std::ranges::find(numbers, flagged, name_of);
    if (cell != numbers.end() && std::ranges::count(numbers, i, &HeaderGrid::Cell::column) == 0) {
      grid.cells.push_back({i, cell->labels, cell->measure.empty() ? "Flag" : cell->measure + " flag"});
    }
  }
}

}  // namespace

std::optional<HeaderGrid> grid_in_levels(const TableTraits& traits, const Positions& all_columns) {
  // A few alike measures side by side read well as columns. More are the members of a dimension.
  constexpr std::size_t kFewMeasures = 4;
  constexpr double kAlike = 0.6;
  const Table& table = traits.table;
  std::vector<FilledLevels> patterns;
  for (const std::size_t i : all_columns) {
    if (FilledLevels own = filled_levels(table.columns[i]); std::ranges::count(own, true) > 1)
      patterns.push_back(std::move(own));
  }
  if (patterns.size() < 4) return std::nullopt;
  Positions columns = all_columns;
  std::erase_if(columns, [&, usual = commonest(patterns).first](std::size_t i) {
    const Names& own = table.columns[i].spec.levels;
    const auto is_total = [](const std::string& label) { return read_heading(label).total; };
    return filled_levels(table.columns[i]) != usual || traits.totals.adds_up(i, all_columns) ||
           (is_total(own.front()) && split_words(own.front()).size() <= 2);
  });
  if (columns.size() >= 4) columns = in_whole_groups(table, columns);
  if (columns.size() < 4) return std::nullopt;

  const std::vector<Level> levels = levels_of(table, columns);
  std::optional<HeaderGrid> best;
  double least_likeness = 2;
  for (const Level& level : levels) {
    std::optional<HeaderGrid> grid =
        level.distinct > 1 && !level.is_period ? grid_by_levels(columns, levels, &level) : std::nullopt;
    if (!grid) continue;
    const double likeness = std::fmin(likeness_in_grid(traits, *grid, false).mean(), kAlike);
    if (likeness > least_likeness || (likeness == kAlike && level.distinct > kFewMeasures)) continue;
    least_likeness = likeness;
    best = std::move(grid);
  }
  if (best) add_flags(table, *best);
  return best;
}

std::optional<HeaderGrid> grid_of_one_measure(const TableTraits& traits, const Positions& columns) {
  const Table& table = traits.table;
  const FilledLevels first = filled_levels(table.columns[columns.front()]);
  std::optional<HeaderGrid> grid;
  if (std::ranges::count(first, true) > 1 &&
      std::ranges::all_of(columns, [&](std::size_t i) { return filled_levels(table.columns[i]) == first; })) {
    grid = grid_by_levels(columns, levels_of(table, columns), nullptr);
  }
  if (!grid) {
    grid.emplace();
    for (const std::size_t i : columns) grid->cells.push_back({i, {table.columns[i].name()}});
  }
  add_flags(table, *grid);
  return grid->has_levels || grid->cells.size() > columns.size() ? grid : std::nullopt;
}

}  // namespace autoprep
