#include "run/changed_totals.hpp"

#include <algorithm>
#include <cmath>

#include "ops/proposing/total_columns.hpp"

namespace autoprep {
namespace {

// A total may stand anywhere, and in January it has one term. Neither would prove a total, but both suit a known one.
bool sums_all(const Table& rows, const Column& total, const Positions& terms) {
  constexpr double kLeeway = 0.011;
  return std::ranges::all_of(positions_between(0, rows.rows()), [&](std::size_t row) {
    double sum = 0;
    for (const std::size_t term : terms) sum += numeric_value(rows.columns[term][row]).value_or(0);
    return std::abs(numeric_value(total[row]).value_or(sum) - sum) <= kLeeway * std::abs(sum);
  });
}

}  // namespace

ChangedTotals changed_totals(const Table& first_rows, const TablePlan& planned) {
  const auto unpivot = std::ranges::find(planned.steps, Unpivot::info.name,
                                         [](const Step& step) { return operation_kind(step.operation); });
  const auto changes_columns = [](const Step& step) { return info_of(step.operation).columns_from_data.value; };
  if (first_rows.rows() == 0 || unpivot == planned.steps.end() ||
      std::any_of(planned.steps.begin(), unpivot, changes_columns))
    return {};
  const Names dropped = columns_in_role(unpivot->operation, Field::drops);
  const Names staying = names_of(columns_after(first_rows.specs(), *unpivot));
  // A plan that lists no columns can't tell which are new.
  const Names known = planned.columns.empty() ? first_rows.column_names() : names_of(planned.columns);
  const auto is_in = [&](const Names& names, std::size_t i) {
    return std::ranges::count(names, first_rows.columns[i].name()) > 0;
  };
  const Positions all = positions_between(0, first_rows.columns.size());
  Positions moved = all;
  std::erase_if(moved, [&](std::size_t i) { return is_in(staying, i) || is_in(dropped, i); });
  if (dropped.empty() && std::ranges::all_of(moved, [&](std::size_t i) { return is_in(known, i); })) return {};

  const TotalColumns totals(first_rows, read_headings(first_rows));
  ChangedTotals changed;
  for (const std::size_t i : moved) {
    if (!is_in(known, i) && totals.adds_up(i, all)) changed.taken_in.push_back(first_rows.columns[i].name());
  }
  // A row or two can't prove even a true total.
  if (first_rows.rows() < 3) return changed;
  for (const std::size_t i : all) {
    const Column& column = first_rows.columns[i];
    if (is_in(dropped, i) && is_numeric(column.type()) && !totals.adds_up(i, all) &&
        !sums_all(first_rows, column, moved))
      changed.unproven.push_back(column.name());
  }
  return changed;
}

}  // namespace autoprep
