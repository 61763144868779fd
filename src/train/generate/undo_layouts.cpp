#include <algorithm>

#include "ops/operators.hpp"
#include "ops/proposal.hpp"
#include "table/profile.hpp"
#include "train/generate/periods.hpp"
#include "train/generate/undo.hpp"

namespace autoprep {
namespace {

void put_sideways(Example& example, const Table& tidy) {
  Step step{Transpose{}};
  put_table(example, settle_step(tidy, step), {{Transpose{}}});
}

// The columns that identify a row of a melted table: a unique one, or else the keys that it refers to others by.
Positions identifying_columns(const Example& example, const Table& table, Random& random) {
  const Positions unique =
      columns_where(table, [](const Column& c) { return is_unique(c) && c.type() != ValueType::number; });
  Positions chosen = columns_where(table, [&](const Column& c) { return is_joined(example, table.name, c.name()); });
  if (!unique.empty() && (example.truth.tables.size() == 1 || random.chance(0.8))) chosen.push_back(unique.front());
  if (chosen.empty() || random.chance(0.25)) {
    const Positions texts =
        columns_where(table, [](const Column& c) { return c.type() == ValueType::text || is_dated(c.type()); });
    for (const std::size_t position : random.some(texts, random.between(1, 2))) chosen.push_back(position);
  }
  std::ranges::sort(chosen);
  chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
  return chosen;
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

bool melt(Example& example, const std::string& name, Random& random) {
  const Table source = table_named(example, name);
  const Positions keys = identifying_columns(example, source, random);
  const bool only_measures = random.chance(0.6);
  Positions attributes = columns_where(
      source, [&](const Column& c) { return c.profile().filled > 0 && (!only_measures || is_measure(c)); });
  std::erase_if(attributes, [&](std::size_t position) { return std::ranges::count(keys, position) > 0; });
  if (keys.empty() || keys.size() > 8 || attributes.size() < 2) return false;

  Table table{name};
  for (const std::size_t position : keys) table.columns.push_back(source.columns[position]);
  const auto groups = group_rows(table.columns, source.rows());
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < source.rows() && rows.size() < 300; ++row) {
    if (groups[row] == rows.size()) rows.push_back(row);
  }
  const std::string pair = random.one_of({"Attribute Value", "Metric Value", "Measure Value", "Measure Amount",
                                          "Field Value", "Indicator Value", "Property Value", "Variable value",
                                          "Item Figure", "Atributo Valor", "Kennzahl Wert", "Name Data", "Key Val",
                                          "Type Amount", "Col1 Col2", "KPI Actual", "Stat Number", "Series Reading"});
  Unpivot unpivot{{},
                  unused_name(std::string(split_piece(pair, " ", 0)), source.column_names()),
                  unused_name(std::string(split_piece(pair, " ", 1)), source.column_names())};
  for (const std::size_t position : random.some(attributes, random.between(3, 10))) {
    table.columns.push_back(source.columns[position]);
    unpivot.columns.push_back(source.columns[position].name());
  }
  keep_joins_on(example, name, table.column_names());
  Step step{unpivot};
  Table melted = settle_step(table.take(rows), step);
  if (random.chance(0.4)) {
    const Positions all = positions_between(0, melted.rows());
    std::vector<std::uint32_t> order(all.begin(), all.end());
    std::ranges::stable_sort(order, {}, [&](std::uint32_t row) { return melted.columns[keys.size()].codes()[row]; });
    melted = melted.take(order);
  }
  put_table(example, std::move(melted), {{Pivot{unpivot.name_column, unpivot.value_column}}});
  return true;
}

}  // namespace autoprep
