#include "predict/doubts.hpp"

#include <map>
#include <set>
#include <span>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "ops/proposing/table_traits.hpp"
#include "plan/describe.hpp"
#include "plan/whole.hpp"

namespace autoprep {
namespace {

constexpr double kLeastSure = 0.65;

std::string about_table(const TablePlan& table) { return "table " + in_quotes(table.name) + ": "; }

// Each unpivoted row repeats the columns that stay.
void add_repeated_amounts(const TablePlan& table, std::vector<std::string>& doubts) {
  std::vector<ColumnSpec> columns = table.columns;
  for (const Step& step : table.steps) {
    columns = columns_after(columns, step);
    if (operation_kind(step.operation) != Unpivot::info.name) continue;
    Names amounts;
    for (std::size_t i = 0; i + step.makes.size() < columns.size(); ++i) {
      const ValueType type = columns[i].format.type;
      if (is_numeric(type) && (i > 0 || type == ValueType::number) && !names_key_or_period(Name(columns[i].name)))
        amounts.push_back(columns[i].name);
    }
    if (amounts.empty()) continue;
    doubts.push_back(about_table(table) + "the unpivot repeats " + describe_names(amounts, 4) +
                     " in each new row, so a sum of that is too large.");
  }
}

void add_guessed_dates(const TablePlan& table, std::vector<std::string>& doubts) {
  Names guessed;
  for (const TablePlan& read : table.append ? std::span(table.parts) : std::span(&table, 1)) {
    for (const ColumnSpec& column : read.columns) {
      if (is_dated(column.format.type) && column.format.ambiguous && std::ranges::count(guessed, column.name) == 0)
        guessed.push_back(column.name);
    }
  }
  if (guessed.empty()) return;
  doubts.push_back(about_table(table) + "day and month may be swapped in " + describe_names(guessed, 4) +
                   ", where both readings fit. Set the order with --date-order.");
}

// Each step is judged on its own, so two that exclude each other can both be likely.
const StepAlternative* close_rival(const Step& step) {
  constexpr double kNearly = 0.8;
  const auto rival = std::ranges::find_if(step.alternatives, [&](const StepAlternative& other) {
    return other.operation && other.probability >= kNearly * step.probability;
  });
  return rival == step.alternatives.end() ? nullptr : &*rival;
}

// "Sales 2023, Sales 2024, Staff 2023, Staff 2024" are two, and "Jan, Feb, Budget" is one and a stray.
bool are_one_series(const Names& columns) {
  std::map<std::uint64_t, std::size_t> families;
  bool has_periods = false;
  bool has_strays = false;
  for (const std::string& name : columns) {
    const Heading heading = read_heading(name);
    has_periods = has_periods || heading.period != Period::none;
    has_strays = has_strays || !heading.numbered;
    ++families[heading.stem];
  }
  return has_periods && !has_strays &&
         std::ranges::count_if(families, [](const auto& family) { return family.second > 1; }) < 2;
}

// Of the cross-validated unpivots without periods that score 65 to 95%, one in eight is wrong, mostly by taking
// measures of like size for members of a class. Chest, waist and hip can score a little more still.
bool may_mix_measures(const Step& step) {
  constexpr double kLeastSureOfMembers = 0.98;
  const auto* unpivot = std::get_if<Unpivot>(&step.operation);
  return unpivot != nullptr && step.probability < kLeastSureOfMembers && !are_one_series(unpivot->columns);
}

void add_step_doubts(const TablePlan& table, std::vector<std::string>& doubts) {
  for (const Step& step : table.steps) {
    if (!info_of(step.operation).reshapes) continue;
    if (step.probability < kLeastSure) {
      doubts.push_back(about_table(table) + "a step that matters to its sums is only " + describe_certainty(step) +
                       ": " + describe(step.operation) + ". Pin or forbid it in autoprep.json.");
    } else if (const StepAlternative* rival = close_rival(step)) {
      doubts.push_back(about_table(table) + "the plan says " + describe(step.operation) + ", but another step is " +
                       describe_share(rival->probability) + " likely too: " + describe(rival->operation.value()) +
                       ". Pin the right one in autoprep.json.");
    } else if (may_mix_measures(step)) {
      doubts.push_back(about_table(table) + "the unpivot is " + describe_certainty(step) + ". If " +
                       describe_names(columns_in_role(step.operation, Field::reads), 4) +
                       " are different measures, a sum of its values mixes them. Pin or forbid it in autoprep.json.");
    }
  }
  std::set<std::string_view> said;
  for (const StepAlternative& other : table.alternatives) {
    if (!other.operation || !info_of(*other.operation).reshapes || other.probability < kLeastDoubt ||
        !said.insert(operation_kind(*other.operation)).second) {
      continue;
    }
    doubts.push_back(about_table(table) + "a step that matters to its sums is " + describe_share(other.probability) +
                     " likely, and was not taken: " + describe(*other.operation) +
                     ". Pin or forbid it in autoprep.json.");
  }
}

std::string about_join(const JoinEnd& from, const JoinEnd& to) { return "join " + describe(from, to) + ": "; }

bool is_derived(const JoinEnd& end, const Plan& plan) {
  const auto table = std::ranges::find(plan.tables, end.table, &TablePlan::name);
  return table != plan.tables.end() && std::ranges::any_of(table->steps, [&](const Step& step) {
           const auto* derive = std::get_if<Derive>(&step.operation);
           return derive != nullptr && derive->column == end.columns.front();
         });
}

void add_match_doubts(const Join& join, const Plan& plan, std::vector<std::string>& doubts) {
  constexpr double kLeastMatched = 0.8;
  const std::string about = about_join(join.from, join.to);
  const int programs = is_derived(join.from, plan) + is_derived(join.to, plan);
  if (programs == 2 && join.cardinality == Cardinality::many_to_one) {
    doubts.push_back(
        about +
        "both keys are cut from longer texts, and namesakes would share one. Check that the rows belong together.");
  }
  if (join.evidence.rows == 0 || ratio(join.evidence.matched, join.evidence.rows) >= kLeastMatched) return;
  if (programs > 0) {
    doubts.push_back(about + "only " + describe(join.evidence) +
                     ". Check whether the others are just spelled differently.");
  } else if (join.cardinality == Cardinality::many_to_one) {
    doubts.push_back(about + "only " + describe(join.evidence) + ". A sum by " + in_quotes(join.to.table) +
                     " leaves the others out.");
  }
}

void add_join_doubts(const Join& join, const Plan& plan, std::vector<std::string>& doubts) {
  const std::string about = about_join(join.from, join.to);
  if (join.probability < kLeastSure)
    doubts.push_back(about + "it is only " + describe_certainty(join) + ". Pin or forbid it in autoprep.json.");
  if (join.cardinality == Cardinality::many_to_many)
    doubts.push_back(about + "the key repeats on both sides, so a sum over the joined rows is too large.");
  add_match_doubts(join, plan, doubts);
  if (join.evidence.is_mostly_blank()) {
    doubts.push_back(about + "the key is mostly blank, so a sum by " + in_quotes(join.to.table) +
                     " leaves most rows out: " + describe(join.evidence) + ".");
  }
}

}  // namespace

std::vector<std::string> doubts_about(const ChosenJoins& joins) {
  std::vector<std::string> doubts;
  for (const JoinAlternative& join : joins.by_numbers_alone) {
    // A less likely one has its warning already.
    if (join.probability < kLeastSure) continue;
    doubts.push_back(about_join(join.from, join.to) + "small numbers fit any list of ids, and " +
                     in_quotes(join.from.columns.front()) +
                     " may be a count or a rating. Pin or forbid the join in autoprep.json.");
  }
  for (const auto& [join, doubt] : joins.by_doubtful_cuts) doubts.push_back(about_join(join.from, join.to) + doubt);
  for (const JoinAlternative& untaken : joins.near_misses) {
    doubts.push_back(about_join(untaken.from, untaken.to) + "it is " + describe_share(untaken.probability) +
                     " likely, and was not taken. Pin or forbid it in autoprep.json.");
  }
  return doubts;
}

std::vector<std::string> doubts_about(const Plan& plan) {
  const Plan whole = whole_plan(plan);
  std::vector<std::string> doubts;
  for (const TablePlan& table : whole.tables) {
    if (!table.link_of.empty()) continue;
    if (table.append && table.append->probability < kLeastSure) {
      doubts.push_back(about_table(table) + "it is only " + describe_certainty(*table.append) + " that " +
                       describe_names(table.append->tables, 4) +
                       " are parts of one table. Pin or forbid the append in autoprep.json.");
    }
    add_guessed_dates(table, doubts);
    add_step_doubts(table, doubts);
    add_repeated_amounts(table, doubts);
  }
  for (const Join& join : whole.joins) add_join_doubts(join, whole, doubts);
  return doubts;
}

std::vector<std::string> left_undone(const Plan& full) {
  std::vector<std::string> warnings;
  for (const TablePlan& table : whole_plan(full).tables) {
    for (const Step& step : table.steps) {
      if (plan_version_of(step.operation) == 1 || !table.link_of.empty() || version_needed(table.source) > 1) continue;
      warnings.push_back(about_table(table) + "version 1 of the plan can't say this step, so sums may be wrong: " +
                         describe(step.operation) + ".");
    }
  }
  return warnings;
}

}  // namespace autoprep
