#include "read/layout/strips.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "base/statistics.hpp"

namespace autoprep {
namespace {

// What stands in some neighbouring columns. Only lines with two cells or more count, the first of them as the header.
struct StripContent {
  StripContent(const Excerpt& excerpt, const Strip& strip) {
    std::set<std::string_view> keys;
    std::size_t cells = 0;
    std::size_t worded_keys = 0;
    for (std::size_t line = 0; line < excerpt.size(); ++line) {
      std::size_t filled = 0;
      std::size_t worded = 0;
      for (std::size_t column = strip.first_column; column <= strip.last_column; ++column) {
        filled += !is_blank(excerpt.lines.cell(line, column));
        worded += lines == 0 && is_wording(excerpt.lines.cell(line, column));
      }
      const std::string_view key = trim(excerpt.lines.cell(line, strip.first_column));
      if (lines == 0 && filled == 1 && !key.empty() && !title) title = line;
      if (filled < 2) continue;
      if (lines++ == 0) {
        first = line;
        corner = key;
        for (std::size_t column = strip.first_column + 1; column <= strip.last_column; ++column) {
          const std::string_view cell = trim(excerpt.lines.cell(line, column));
          if (!cell.empty() && cell_type(cell) != ValueType::text) periods.push_back(cell);
        }
        has_names = worded * 2 >= filled || is_wording(key);
      } else if (!key.empty()) {
        keys.insert(key);
        worded_keys += cell_type(key) == ValueType::text;
      }
      last = line;
      cells += filled;
    }
    has_key = lines > 2 && ratio(keys.size(), lines - 1) >= 0.9;
    has_worded_key = has_key && worded_keys * 2 >= lines;
    is_dense = ratio(cells, (last - first + 1) * (strip.last_column - strip.first_column + 1)) >= 0.75;
  }

  std::size_t lines = 0;
  std::size_t first = 0;
  std::size_t last = 0;
  std::string_view corner;
  std::optional<std::size_t> title;
  std::vector<std::string_view> periods;  // The header's cells that are numbers or dates.
  bool has_names = false;
  bool has_key = false;  // The first column tells the rows apart.
  bool has_worded_key = false;
  bool is_dense = false;
};

// A blank column alone parts nothing: it is often a spacer between groups of columns.
bool stand_apart(const StripContent& left, const StripContent& right) {
  // A box with a title of its own, beside some of the records.
  if (right.lines > 1 && right.title > left.first && right.last < left.last && right.is_dense) return true;
  if (left.lines < 3 || right.lines < 3 || !right.has_names) return false;
  const bool right_is_shorter = right.last < left.last;
  const std::size_t shortfall = right_is_shorter ? left.last - right.last : right.last - left.last;
  // The last records of one table may lack their last cells too, but hardly many of them.
  const bool ends_apart =
      (right_is_shorter ? right : left).is_dense &&
      shortfall >= (!right_is_shorter                      ? 2
                    : right.has_worded_key && left.has_key ? 2
                                                           : std::max<std::size_t>(3, left.lines / 4));
  const bool starts_apart = right.first > left.first + 2 && right.is_dense;
  if ((ends_apart && (right.has_key || !right_is_shorter)) || (starts_apart && right.has_key)) return true;
  return right.has_worded_key &&
         ((left.title && right.title) || (left.corner == right.corner && shortfall > 0) ||
          (left.corner != right.corner && right.periods.size() > 1 && left.periods == right.periods));
}

}  // namespace

std::vector<Strip> side_by_side(const Excerpt& excerpt) {
  std::vector<bool> used;
  for (std::size_t line = 0; line < excerpt.size(); ++line) {
    used.resize(std::max(used.size(), excerpt.lines.width(line)));
    for (const std::uint32_t column : filled_columns(excerpt.lines, line)) used[column] = true;
  }
  std::vector<Strip> runs;
  for (std::uint32_t column = 0; column < used.size(); ++column) {
    if (!used[column]) continue;
    if (runs.empty() || runs.back().last_column + 1 < column) runs.push_back({column});
    runs.back().last_column = column;
  }
  std::vector<Strip> strips(1);
  for (std::size_t run = 1, left = 0; run < runs.size(); ++run) {
    const bool is_wide = runs[run].last_column > runs[run].first_column;
    // A single column is judged together with the run before it.
    if (!is_wide) continue;
    if (stand_apart(StripContent(excerpt, {runs[left].first_column, runs[run - 1].last_column}),
                    StripContent(excerpt, runs[run]))) {
      strips.back().last_column = runs[run - 1].last_column;
      strips.push_back({runs[run].first_column});
    }
    left = run;
  }
  return strips;
}

}  // namespace autoprep
