#include "read/layout/sequence.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "read/layout/plain_signs.hpp"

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
constexpr double kAgainstPlainSignsCost = 9;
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

// Viterbi's algorithm.
std::vector<TablePart> likeliest_parts(const std::vector<LineChances>& chances, const Excerpt& excerpt) {
  std::array<double, kTableParts> costs{0, kImpossible, kImpossible, kImpossible, kImpossible};
  std::vector<std::array<TablePart, kTableParts>> came_from(chances.size());
  for (std::size_t line = 0; line < chances.size(); ++line) {
    const auto before = costs;
    const bool heads_table = plainly_heads_another_table(excerpt, line);
    const bool is_no_record =
        heads_table || plainly_titles_another_table(excerpt, line) || is_plainly_a_note(excerpt, line);
    const bool is_legend = is_in_legend(excerpt, line);
    const bool may_be_note = may_open_notes(excerpt, line);
    for (const TablePart to : {kFirstTitles, kLaterTitles, kHeader, kBody, kNotes}) {
      costs[to] = kImpossible;
      const bool is_against_signs =
          (is_legend && to != kNotes) || (to == kBody ? is_no_record : heads_table && to != kHeader);
      for (const TablePart from : {kFirstTitles, kLaterTitles, kHeader, kBody, kNotes}) {
        if (from == kBody && to == kNotes && !may_be_note) continue;
        const double cost = before[from] + step_cost(from, to, excerpt.after_gap[line]) + line_cost(chances[line], to) +
                            (is_against_signs ? kAgainstPlainSignsCost : 0);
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
