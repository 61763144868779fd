#include "ops/transpose/cases.hpp"

#include <algorithm>

#include "ops/generating/periods.hpp"

namespace autoprep {
namespace {

void put_sideways(Example& example, const Table& tidy) {
  Step step{Transpose{}};
  put_table(example, settle_step(tidy, step), {{Transpose{}}});
}

}  // namespace

bool turn_sideways(Example& example, const std::string& name, Random& random) {
  const auto key_of = [&] {
    return columns_where(table_named(example, name),
                         [](const Column& c) { return is_unique(c) && c.type() != ValueType::number; });
  };
  if (table_named(example, name).columns.size() < 2 || key_of().empty()) return false;
  const std::size_t key = key_of().front();
  keep_first_rows(example, name, random.chance(0.6) ? random.between(3, 15) : random.between(15, 80));
  Table table = table_named(example, name);
  std::rotate(table.columns.begin(), table.columns.begin() + static_cast<std::ptrdiff_t>(key),
              table.columns.begin() + static_cast<std::ptrdiff_t>(key) + 1);
  put_sideways(example, table);
  return true;
}

bool make_statement(Example& example, const std::string& name, Random& random) {
  const Table source = table_named(example, name);
  const Positions measures = random.some(columns_where(source, is_measure), random.between(3, 20));
  Periods periods = invent_periods(random);
  if (measures.size() < 3 || source.rows() < periods.labels.size()) return false;
  const Positions rows = positions_between(0, periods.labels.size());
  Table table{name,
              {column_of(random.one_of({"Measure", "Item", "Column1", periods.name.c_str(), periods.name.c_str()}),
                         periods.labels)}};
  // A row of text or dates is what tells a sideways table from a cross-tab of accounts, which is unpivoted.
  Positions shown =
      random.some(columns_where(source, [](const Column& c) { return !is_numeric(c.type()); }), random.between(0, 3));
  const bool could_be_crosstab = shown.empty();
  shown.insert(shown.end(), measures.begin(), measures.end());
  for (const std::size_t position : shown)
    table.columns.push_back(source.columns[position].take({rows.begin(), rows.end()}));
  keep_joins_on(example, name, {});
  for (const Table& other : example.tables) example.truth.unjudged.push_back({{name}, {other.name}});
  put_sideways(example, table);
  if (could_be_crosstab && random.chance(0.15)) {
    const std::vector<std::string> names = table_named(example, name).column_names();
    example.truth.tables[name].steps = {{Unpivot{{names.begin() + 1, names.end()}}}};
  }
  return true;
}

}  // namespace autoprep
