#include "predict/value_doubts.hpp"

#include <map>
#include <set>

#include "base/positions.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "plan/describe.hpp"
#include "predict/doubts.hpp"
#include "predict/loose_sums.hpp"
#include "table/profile.hpp"
#include "table/row_pick.hpp"
#include "words/regions.hpp"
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

// "World" or "Europe" beside some countries is not their sum, but holds them all the same.
Names columns_named_as_wholes(const Measure& measure) {
  std::vector<SizedLabel> names;
  for (const Column* column : measure) {
    if (is_numeric(column->type()) && column->profile().filled > 0)
      names.push_back({column->name(), column->profile().high});
  }
  if (names.empty()) return {};
  Names wholes = regions_beside_members(names);
  const std::string_view largest = std::ranges::max(names, {}, &SizedLabel::size).text;
  if (names_the_whole(split_words(largest))) wholes.emplace(wholes.begin(), largest);
  return wholes;
}

// Counts by grade are called low and high too, but either may be the larger.
bool bound_a_range(const Column& low, const Column& high, const Positions& rows) {
  constexpr std::size_t kLeastRows = 3;
  std::size_t below = 0;
  for (const std::size_t row : rows) {
    const double width = numeric_value(high[row]).value_or(kUnknown) - numeric_value(low[row]).value_or(kUnknown);
    if (width < 0) return false;
    below += width > 0;
  }
  return below >= kLeastRows;
}

Names bounds_of_a_range(const Measure& measure, const Positions& rows) {
  std::vector<Names> headers;
  for (const Column* column : measure) headers.push_back(split_words(column->name()));
  for (const auto& [low, high] : lows_and_highs(std::move(headers))) {
    if (bound_a_range(*measure[low], *measure[high], rows)) return {measure[low]->name(), measure[high]->name()};
  }
  return {};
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

bool makes_text(const Step& step, const std::string& name) {
  const auto made = std::ranges::find(step.makes, name, &ColumnSpec::name);
  return made != step.makes.end() && made->format.type == ValueType::text;
}

}  // namespace

std::vector<const Column*> labels_of_crosstab(const Table& table, const TablePlan& planned) {
  std::vector<const Column*> labels;
  for (const Step& step : planned.steps) {
    const auto has_numbers = [&](const auto& measure) {
      return !makes_text(step, measure.first) || cell_that_makes_text(measure.second);
    };
    if (std::ranges::none_of(measures_of(table, step.operation), has_numbers)) continue;
    const Names moved = columns_in_role(step.operation, Field::reads);
    const std::set<std::string_view> is_moved(moved.begin(), moved.end());
    for (const Column& column : table.columns) {
      if (column.type() == ValueType::text && !is_moved.contains(column.name()) && !Name(column.name()).marks_key)
        labels.push_back(&column);
    }
    break;
  }
  return labels;
}

std::vector<std::string> doubts_about_values(const Table& table, const TablePlan& planned) {
  std::vector<std::string> doubts;
  for (const Step& step : planned.steps) {
    const std::map<std::string, Measure> measures = measures_of(table, step.operation);
    if (measures.empty()) continue;
    const Positions rows = RowPick(table).rows;
    for (const auto& [name, measure] : measures) {
      if (const Names sums = LooseSums(measure, rows).sums(); !sums.empty()) {
        doubts.push_back("in nearly all rows, other unpivoted columns add up to " + describe_names(sums, 4) +
                         ". If that is a total, filter it out, or a sum of " + in_quotes(name) + " counts twice.");
      } else if (const Names whole = columns_named_as_wholes(measure); !whole.empty()) {
        doubts.push_back(describe_names(whole, 4) +
                         " may hold the other unpivoted columns. If so, filter it out, or a sum of " + in_quotes(name) +
                         " counts twice.");
      }
      if (const Names bounds = bounds_of_a_range(measure, rows); !bounds.empty()) {
        doubts.push_back(describe_names(bounds) + " may be the ends of a range. If so, filter to one, or a sum of " +
                         in_quotes(name) + " adds them up.");
      }
      const std::optional<std::string> stray = makes_text(step, name) ? cell_that_makes_text(measure) : std::nullopt;
      if (stray) {
        doubts.push_back(in_quotes(name) + " stays text because of cells such as " + in_quotes(*stray) +
                         ", so it can't be summed. Mend them in the file.");
      }
    }
  }
  for (const StepAlternative& untaken : planned.alternatives) {
    if (!untaken.operation || untaken.probability < kLeastDoubt) continue;
    const std::map<std::string, Measure> measures = measures_of(table, *untaken.operation);
    const Names sums = measures.size() == 1 ? LooseSums(measures.begin()->second, RowPick(table).rows).sums() : Names();
    if (sums.empty()) continue;
    doubts.push_back("in nearly all rows, other columns add up to " + describe_names(sums, 4) +
                     ". If you pin an unpivot, leave that out, or a sum counts twice.");
    break;
  }
  for (std::string& doubt : doubts) doubt.insert(0, "table " + in_quotes(table.name) + ": ");
  return doubts;
}

}  // namespace autoprep
