// Real tables, changed in ways that leave their labels true, so that no model learns them by their size.

#include "train/generate/variations.hpp"

#include <algorithm>

#include "ops/generating/draft.hpp"

namespace autoprep {
namespace {

Example alone_with(const Example& source, Table table, std::vector<TrueStep> steps) {
  Example example{.truth = {.repository = source.truth.repository, .judge_joins = false}, .fold = source.fold};
  put_table(example, std::move(table), std::move(steps));
  example.is_variation = true;
  return example;
}

// The one step of a table that surely needs it.
const TrueStep* true_unpivot(const Example& source, const Table& table) {
  const auto truth = source.truth.tables.find(table.name);
  if (truth == source.truth.tables.end() || truth->second.steps.size() != 1) return nullptr;
  const TrueStep& step = truth->second.steps.front();
  const auto* unpivot = std::get_if<Unpivot>(&step.operation);
  const auto is_there = [&](const std::string& name) { return table.find(name).has_value(); };
  const bool is_needed = std::ranges::none_of(truth->second.or_steps, &std::vector<TrueStep>::empty);
  return unpivot != nullptr && is_needed && std::ranges::all_of(unpivot->columns, is_there) ? &step : nullptr;
}

Table fewer_rows(const Table& table, Random& random) {
  return random.chance(0.6) ? some_rows(table, random.between(3, 40), random) : table;
}

Example smaller_crosstab(const Example& source, const Table& table, const TrueStep& step, Random& random) {
  const Names& moved = std::get<Unpivot>(step.operation).columns;
  const std::size_t count =
      random.between(std::min<std::size_t>(moved.size(), 3), std::min<std::size_t>(moved.size(), 24));
  const auto first = moved.begin() + static_cast<std::ptrdiff_t>(random.below(moved.size() - count + 1));
  const Names shown(first, first + static_cast<std::ptrdiff_t>(count));
  Table smaller = fewer_rows(table, random);
  std::erase_if(smaller.columns, [&](const Column& column) {
    if (std::ranges::count(moved, column.name()) > 0) return std::ranges::count(shown, column.name()) == 0;
    return column.name() != table.columns.front().name() && random.chance(0.3);
  });
  return alone_with(source, std::move(smaller), {{Unpivot{shown}, step.either}});
}

Example smaller_tidy_table(const Example& source, const Table& table, Random& random) {
  Table smaller = fewer_rows(table, random);
  const double dropped = 0.8 * random.unit();
  std::erase_if(smaller.columns, [&](const Column& column) {
    return column.name() != table.columns.front().name() &&
           random.chance(is_numeric(column.type()) ? dropped / 2 : dropped);
  });
  return alone_with(source, std::move(smaller), {});
}

}  // namespace

std::vector<Example> varied_examples(const Example& source, Random& random) {
  constexpr int kOfCrosstab = 6;
  constexpr int kOfTidyTable = 3;
  std::vector<Example> examples;
  for (const Table& table : source.tables) {
    if (const TrueStep* step = true_unpivot(source, table)) {
      for (int i = 0; i < kOfCrosstab; ++i) examples.push_back(smaller_crosstab(source, table, *step, random));
    } else if (source.tables.size() == 1 && is_tidy(source, table) && columns_where(table, is_measure).size() >= 3) {
      for (int i = 0; i < kOfTidyTable; ++i) examples.push_back(smaller_tidy_table(source, table, random));
    }
  }
  return examples;
}

}  // namespace autoprep
