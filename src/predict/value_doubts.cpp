#include "predict/value_doubts.hpp"

#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "base/positions.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "ops/proposing/heading.hpp"
#include "plan/describe.hpp"
#include "table/profile.hpp"
#include "table/row_pick.hpp"
#include "words/totals.hpp"

namespace autoprep {
namespace {

using Measure = std::vector<const Column*>;

// The columns behind each value column, where they are the table's own.
std::map<std::string, Measure> measures_of(const Table& table, const Operation& operation) {
  std::map<std::string, Measure> measures;
  const auto* unpivot = std::get_if<Unpivot>(&operation);
  const auto* groups = std::get_if<UnpivotGroups>(&operation);
  if (unpivot == nullptr && groups == nullptr) return measures;
  std::map<std::string_view, const Column*> by_name;
  for (const Column& column : table.columns) by_name[column.name()] = &column;
  const Names& moved = unpivot != nullptr ? unpivot->columns : groups->columns;
  for (std::size_t i = 0; i < moved.size(); ++i) {
    if (!by_name.contains(moved[i])) return {};
    measures[unpivot != nullptr ? unpivot->value_column : groups->parts[i].back()].push_back(by_name[moved[i]]);
  }
  return measures;
}

// By column, then row.
using Amounts = std::vector<std::vector<double>>;

bool is_mostly_sum(const Amounts& amounts, std::size_t total, std::size_t first, std::size_t end) {
  constexpr double kLeeway = 0.01;
  std::size_t telling = 0;
  Moments fits;
  for (std::size_t row = 0; row < amounts[total].size(); ++row) {
    const double wanted = amounts[total][row];
    if (wanted == 0) continue;
    double sum = 0;
    double largest = 0;
    for (std::size_t term = first; term < end; ++term) {
      sum += amounts[term][row];
      largest = std::max(largest, std::abs(amounts[term][row]));
    }
    fits.add(std::abs(sum - wanted) <= kLeeway * std::abs(wanted));
    telling += std::abs(wanted) - largest > 3 * kLeeway * std::abs(wanted);
  }
  return telling >= 5 && fits.mean() >= 0.9;
}

// Only what adds up in every row is left out, so these have a row that doesn't, or stand far from their terms.
Names columns_that_sum_others(const Measure& measure, const Positions& rows) {
  constexpr std::size_t kMostColumns = 64;
  if (measure.size() > kMostColumns) return {};
  Amounts amounts;
  std::vector<double> sums;
  std::vector<Heading> headings;
  for (const Column* column : measure) {
    std::vector<double>& own = amounts.emplace_back();
    for (const std::size_t row : rows) own.push_back(numeric_value((*column)[row]).value_or(0));
    sums.push_back(std::accumulate(own.begin(), own.end(), 0.0));
    headings.push_back(read_heading(column->name()));
  }
  const auto sums_a_run = [&](std::size_t total) {
    for (std::size_t first = 0; first < measure.size(); ++first) {
      // In a series that grows evenly, some year is the sum of two earlier ones.
      if (headings[total].numbered && headings[total].stem == headings[first].stem) continue;
      double sum = 0;
      for (std::size_t last = first; last < measure.size() && last != total; ++last) {
        sum += sums[last];
        if (last > first && std::abs(sum - sums[total]) < 0.1 * std::abs(sums[total]) &&
            is_mostly_sum(amounts, total, first, last + 1))
          return true;
      }
    }
    return false;
  };
  Names found;
  for (std::size_t total = 0; total < measure.size(); ++total) {
    if (sums_a_run(total)) found.push_back(measure[total]->name());
  }
  return found;
}

// "World" beside some countries is not their sum, but holds them all the same.
Names columns_named_as_the_whole(const Measure& measure) {
  const Column* largest = std::ranges::max(
      measure, {}, [](const Column* column) { return is_numeric(column->type()) ? column->profile().high : 0; });
  return is_numeric(largest->type()) && names_the_whole(split_words(largest->name())) ? Names{largest->name()}
                                                                                      : Names();
}

// One that is no number, where most are.
std::optional<std::string> cell_that_makes_text(const Measure& measure) {
  Moments numeric;
  std::optional<std::string> stray;
  for (const Column* column : measure) {
    if (column->profile().filled > 0) numeric.add(column->profile().numeric_share);
    if (column->type() != ValueType::text || stray) continue;
    for (const std::string_view value : sample_values(*column, 1'000)) {
      if (!stray && !is_numeric(cell_type(value))) stray = value;
    }
  }
  return numeric.mean() >= 0.5 ? stray : std::nullopt;
}

constexpr std::size_t kLabelsOfReport = 2'000;

// Where many have such a word, it is part of the measure's name.
Names labels_of_totals(const Column& labels) {
  const std::vector<std::string_view> values = sample_values(labels, kLabelsOfReport);
  Names found;
  for (const std::string_view value : values) {
    const std::vector<std::string> words = split_words(value);
    if (words.size() <= 8 && (labels_a_total(words) || labels_a_statistic(words))) found.emplace_back(value);
  }
  std::ranges::sort(found);
  return 2 * found.size() <= values.size() ? found : Names();
}

// "Unit: tonnes" in the corner gives one for all.
bool lists_units(const Column& column) {
  const Name name(column.name());
  return column.profile().distinct > 1 && column.name().find(':') == std::string::npos && !name.core.empty() &&
         name.core.size() <= 3 &&
         is_one_of(name.core.front(),
                   " unit uom einheit unidad unidade unite eenheid 单位 単位 currency ccy wahrung devise moneda moeda "
                   "valuta ");
}

// In brackets, or after a comma or "in".
std::string_view ending_of(std::string_view label) {
  const std::size_t bracket = label.find_last_of("([");
  if (bracket != std::string_view::npos && (label.ends_with(')') || label.ends_with(']')))
    return label.substr(bracket + 1, label.size() - bracket - 2);
  const std::string_view head = label.substr(0, label.rfind(' ') + 1);
  return head.ends_with(", ") || head.ends_with(" in ") ? label.substr(head.size()) : std::string_view();
}

// As in "Margin %", "Output (kWh)" or "Wheat, tonnes", but not in "Top 10%" or "Congo (Kinshasa)". S and M are sizes.
std::string unit_in_label(std::string_view label) {
  if (label.find('%') != std::string_view::npos) return std::ranges::none_of(label, is_digit) ? "%" : "";
  const std::string unit = fold_case(ending_of(label));
  const bool is_money =
      unit.starts_with('$') || unit.starts_with("€") || unit.starts_with("£") || unit.starts_with("¥");
  const bool is_known = is_one_of(unit.substr(0, unit.find('/')),
                                  " usd eur gbp jpy kg t tonnes tons lb mm cm km miles ha l ml litres liters m3 kw mw "
                                  "kwh mwh gwh minutes hours days years units °c °f ");
  return is_money || is_known ? unit : "";
}

// Two of them. A label without a unit differs only from a percentage.
Names labels_of_different_units(const Column& labels) {
  std::map<std::string, std::string_view> by_unit;
  for (const std::string_view label : sample_values(labels, kLabelsOfReport))
    by_unit.emplace(unit_in_label(label), label);
  if (!by_unit.contains("%")) by_unit.erase("");
  if (by_unit.size() < 2) return {};
  return {std::string(by_unit.begin()->second), std::string(std::next(by_unit.begin())->second)};
}

void add_label_doubts(const Column& kept, std::vector<std::string>& doubts) {
  if (kept.type() != ValueType::text || Name(kept.name()).marks_key) return;
  if (const Names totals = labels_of_totals(kept); !totals.empty()) {
    doubts.push_back(describe_names(totals, 4) + " in " + in_quotes(kept.name()) +
                     " may sum up other rows. If so, filter that out before you sum.");
  }
  if (lists_units(kept)) {
    doubts.push_back("if " + in_quotes(kept.name()) +
                     " holds units of measure or currencies, they differ by row. Sum each by itself.");
  } else if (const Names unlike = labels_of_different_units(kept); !unlike.empty()) {
    doubts.push_back(describe_names(unlike) + " in " + in_quotes(kept.name()) +
                     " seem to be in different units of measure. Sum each by itself.");
  }
}

}  // namespace

std::vector<std::string> doubts_about_values(const Table& table, const TablePlan& planned) {
  constexpr std::size_t kComparedRows = 60;
  std::vector<std::string> doubts;
  for (const Step& step : planned.steps) {
    const std::map<std::string, Measure> measures = measures_of(table, step.operation);
    if (measures.empty()) continue;
    const Positions rows = spread_out(RowPick(table).rows, kComparedRows);
    bool has_numbers = false;
    for (const auto& [name, measure] : measures) {
      if (const Names sums = columns_that_sum_others(measure, rows); !sums.empty()) {
        doubts.push_back("in nearly all rows, other unpivoted columns add up to " + describe_names(sums, 4) +
                         ". If that is a total, filter it out, or a sum of " + in_quotes(name) + " counts twice.");
      } else if (const Names whole = columns_named_as_the_whole(measure); !whole.empty()) {
        doubts.push_back(describe_names(whole) +
                         " may hold the other unpivoted columns. If so, filter it out, or a sum of " + in_quotes(name) +
                         " counts twice.");
      }
      const auto made = std::ranges::find(step.makes, name, &ColumnSpec::name);
      const bool is_text = made != step.makes.end() && made->format.type == ValueType::text;
      const std::optional<std::string> stray = is_text ? cell_that_makes_text(measure) : std::nullopt;
      if (stray) {
        doubts.push_back(in_quotes(name) + " stays text because of cells such as " + in_quotes(*stray) +
                         ", so it can't be summed. Mend them in the file.");
      }
      has_numbers = has_numbers || !is_text || stray;
    }
    const Names moved = columns_in_role(step.operation, Field::reads);
    const std::set<std::string_view> is_moved(moved.begin(), moved.end());
    for (const Column& column : table.columns) {
      if (has_numbers && !is_moved.contains(column.name())) add_label_doubts(column, doubts);
    }
  }
  for (std::string& doubt : doubts) doubt.insert(0, "table " + in_quotes(table.name) + ": ");
  return doubts;
}

}  // namespace autoprep
