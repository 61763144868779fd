#include "predict/row_doubts.hpp"

#include <cmath>

#include "base/positions.hpp"
#include "base/text.hpp"
#include "plan/describe.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kRowsOfReport = 2000;
constexpr std::size_t kSummedColumns = 6;

// The end of the two or more rows below this one that add up to it in every column, or 0.
std::size_t end_of_addends(const std::vector<std::vector<double>>& columns, std::size_t row) {
  std::vector<double> sums(columns.size());
  for (std::size_t end = row + 1; end < columns.front().size(); ++end) {
    bool adds_up = true;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      sums[i] += columns[i][end];
      adds_up = adds_up && std::abs(sums[i] - columns[i][row]) <= 1e-6 * std::abs(sums[i]);
    }
    if (adds_up) return end > row + 1 && columns.front()[row] != 0 ? end + 1 : 0;
  }
  return 0;
}

// A compact pivot table writes each group's sum in the row of its name, and such groups follow each other from the top.
Names rows_that_sum_their_group(const Table& table) {
  std::vector<std::vector<double>> columns;
  for (const Column& column : table.columns) {
    if (!is_numeric(column.type()) || columns.size() == kSummedColumns) continue;
    std::vector<double>& values = columns.emplace_back();
    for (std::size_t row = 0; row < table.rows(); ++row) values.push_back(numeric_value(column[row]).value_or(0));
  }
  Names labels;
  for (std::size_t row = 0; !columns.empty() && row < table.rows();) {
    const std::size_t end = end_of_addends(columns, row);
    if (end == 0) break;
    labels.emplace_back(trim(table.columns.front()[row]));
    row = end;
  }
  return labels.size() >= 2 ? labels : Names();
}

// Such as "Gross profit", which is worked out from the rows above it.
Names lines_of_result(const Column& labels) {
  Names found;
  for (std::size_t row = 0; row < labels.size(); ++row) {
    const std::vector<std::string> words = split_words(labels[row]);
    const bool is_result =
        has_one_of(words, " net gross operating ") && has_one_of(words, " profit income loss margin result earning ");
    if (is_result || has_one_of(words, " ebit ebitda ")) found.emplace_back(trim(labels[row]));
  }
  return found;
}

// Columns whose cells have as many items as the split one's, in every row.
Names lists_in_step(const Table& table, const SplitRows& split) {
  Names found;
  const std::optional<std::size_t> own = table.find(split.columns.front());
  for (std::size_t i = 0; own && i < table.columns.size(); ++i) {
    const auto is_in_step = [&](std::size_t row) {
      return split.items_of(table.columns[i][row]).size() == split.items_of(table.columns[*own][row]).size();
    };
    if (i != *own && std::ranges::all_of(positions_between(0, std::min(table.rows(), kRowsOfReport)), is_in_step))
      found.push_back(table.columns[i].name());
  }
  return found;
}

// A pivot tells rows and columns apart by their exact text. Returns two cells that it should likely have taken as one.
Names spellings_of_one_key(const Column& column) {
  const Profile& profile = column.profile();
  for (const Code code : column.codes()) {
    const auto key = std::ranges::lower_bound(profile.keys, profile.key_of[code]);
    if (key == profile.keys.end() || *key != profile.key_of[code]) continue;
    const std::string_view first = column.dictionary()[profile.codes[key - profile.keys.begin()]];
    if (first != column.dictionary()[code]) return {std::string(first), std::string(column.dictionary()[code])};
  }
  return {};
}

}  // namespace

std::vector<std::string> doubts_about_rows(const Table& table, const TablePlan& planned) {
  std::vector<std::string> doubts;
  const auto add = [&](const std::string& doubt) { doubts.push_back("table " + in_quotes(table.name) + ": " + doubt); };
  bool has_sections = planned.source.layout.subtotals;
  for (const Step& step : planned.steps) {
    has_sections = has_sections || std::holds_alternative<Subtitles>(step.operation);
    const auto* pivot = std::get_if<Pivot>(&step.operation);
    for (const Column& column : table.columns) {
      if (pivot == nullptr || column.name() == pivot->value_column) continue;
      if (const Names both = spellings_of_one_key(column); !both.empty()) {
        add("column " + in_quotes(column.name()) + " has both " + describe_names(both) +
            ", which the pivot keeps apart. If they are one, spell them alike in the file.");
      }
    }
    const auto* split = std::get_if<SplitRows>(&step.operation);
    if (const Names others = split != nullptr ? lists_in_step(table, *split) : Names(); !others.empty()) {
      add("the lists in " + describe_names(others, 4) + " have an item for each of those in " +
          in_quotes(split->columns.front()) + ", and a split doesn't keep such pairs together.");
    }
  }
  if (table.rows() > kRowsOfReport || table.columns.empty() || table.columns.front().type() != ValueType::text)
    return doubts;
  if (const Names sums = rows_that_sum_their_group(table); !sums.empty()) {
    add("the rows " + describe_names(sums, 4) +
        " are each the sum of the rows below them, so every sum counts twice. If this is a pivot table, save it in "
        "tabular form.");
  }
  if (const Names results = has_sections ? lines_of_result(table.columns.front()) : Names(); !results.empty())
    add(describe_names(results, 4) + " may be worked out from other rows. Filter that out before you sum.");
  return doubts;
}

}  // namespace autoprep
