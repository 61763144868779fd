#include "read/layout/sequence.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "read/layout/remarks.hpp"

namespace autoprep {
namespace {

// Only the first table may do without a header, so its titles are a part of their own.
enum TablePart : std::uint8_t { kFirstTitles, kLaterTitles, kHeader, kBody, kNotes, kTableParts };

// Costs are negative logarithms, as those of the lines' own chances.
constexpr double kImpossible = std::numeric_limits<double>::infinity();
constexpr double kNoHeaderCost = 2;
// Leaving a line out needs more evidence than keeping it, above all right below the data.
constexpr double kNotesCost = 0.5;
constexpr double kAdjoiningNotesCost = 1;
constexpr double kNewTableCost = 1.5;
constexpr double kAdjoiningTableCost = 5;

double line_cost(const LineChances& chances, TablePart part) {
  const double body = chances[kDataLine] + chances[kGroupLine] + chances[kTotalLine];
  return -std::log(part == kBody ? body
                                 : chances[part == kHeader  ? kHeaderLine
                                           : part == kNotes ? kNoteLine
                                                            : kTitleLine]);
}

double step_cost(TablePart from, TablePart to, bool after_gap) {
  if (from == to) return 0;
  if (to == kFirstTitles) return kImpossible;
  if (to == kBody) return from == kHeader ? 0 : from == kFirstTitles ? kNoHeaderCost : kImpossible;
  if (to == kNotes) return from != kBody ? kImpossible : after_gap ? kNotesCost : kAdjoiningNotesCost;
  if (from == kBody || from == kNotes) return after_gap ? kNewTableCost : kAdjoiningTableCost;
  return to == kHeader ? 0 : kImpossible;
}

// Right below the data, an unmarked cell far to the right or a value that its column already holds is a sparse record.
bool may_open_notes(const Excerpt& excerpt, std::size_t line) {
  constexpr std::size_t kComparedRecords = 30;
  const std::string_view text = leading_cell(excerpt.lines, line);
  if (line == 0 || excerpt.after_gap[line] || is_marked_as_note(text)) return true;
  const std::uint32_t column = filled_columns(excerpt.lines, line).front();
  std::uint32_t left_edge = column;
  for (std::size_t above = line - std::min(line, kComparedRecords); above < line; ++above) {
    left_edge = std::min(left_edge, filled_columns(excerpt.lines, above).front());
    if (trim(excerpt.lines.cell(above, column)) == text) return false;
  }
  return column <= left_edge + 1;
}

// Viterbi's algorithm.
std::vector<TablePart> likeliest_parts(const std::vector<LineChances>& chances, const Excerpt& excerpt) {
  std::array<double, kTableParts> costs{0, kImpossible, kImpossible, kImpossible, kImpossible};
  std::vector<std::array<TablePart, kTableParts>> came_from(chances.size());
  for (std::size_t line = 0; line < chances.size(); ++line) {
    const auto before = costs;
    const bool may_be_note = may_open_notes(excerpt, line);
    for (const TablePart to : {kFirstTitles, kLaterTitles, kHeader, kBody, kNotes}) {
      costs[to] = kImpossible;
      for (const TablePart from : {kFirstTitles, kLaterTitles, kHeader, kBody, kNotes}) {
        if (from == kBody && to == kNotes && !may_be_note) continue;
        const double cost = before[from] + step_cost(from, to, excerpt.after_gap[line]) + line_cost(chances[line], to);
        if (cost >= costs[to]) continue;
        costs[to] = cost;
        came_from[line][to] = from;
      }
    }
  }
  std::vector<TablePart> parts(chances.size());
  TablePart part = costs[kNotes] < costs[kBody] ? kNotes : kBody;
  for (std::size_t line = parts.size(); line-- > 0; part = came_from[line][part]) parts[line] = part;
  return parts;
}

}  // namespace

std::vector<TableLines> likeliest_tables(const std::vector<LineChances>& chances, const Excerpt& excerpt) {
  const std::vector<TablePart> parts = likeliest_parts(chances, excerpt);
  std::size_t line = 0;
  const auto pass = [&](auto... wanted) {
    const std::size_t first = line;
    while (line < parts.size() && ((parts[line] == wanted) || ...)) ++line;
    return first;
  };
  std::vector<TableLines> tables;
  while (line < parts.size()) {
    tables.push_back({pass(kFirstTitles, kLaterTitles), pass(kHeader), pass(kBody), pass(kNotes), line});
  }
  return tables;
}

}  // namespace autoprep
