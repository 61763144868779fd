#include "ops/pivot/cases.hpp"

#include <algorithm>

#include "ops/derive/expression.hpp"
#include "ops/reshaping.hpp"
#include "ops/unpivot/cases.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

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

// Empty if no column has the text among its values.
std::string name_of_holder(const std::vector<Table>& tables, const std::string& text) {
  for (const Table& table : tables) {
    for (const Column& column : table.columns) {
      if (std::ranges::binary_search(column.profile().keys, key_hash(text))) return column.name();
    }
  }
  return {};
}

}  // namespace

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

bool leave_unpivoted(Example& example, const std::string& table, Random& random) {
  const Undoing cross = random.pick<Undoing>({cross_by_column, cross_by_period, cross_by_names, cross_by_names});
  const std::vector<Table> sources = example.tables;
  if (!cross(example, table, random)) return false;
  Step step{example.truth.tables[table].steps.front().operation};
  auto& unpivot = std::get<Unpivot>(step.operation);
  const std::vector<std::string> names = table_named(example, table).column_names();
  std::string label = random.chance(0.6) ? name_of_holder(sources, unpivot.columns.front()) : "";
  if (label.empty()) label = random.one_of({"Attribute", "Category", "Type", "Group", "Item", "Series"});
  unpivot.name_column = unused_name(label, names);
  unpivot.value_column = unused_name(random.one_of({"Value", "Value", "Amount", "Count", "Sales"}), names);
  for_each_end(example, table, [&](TrueEnd& end) {
    std::ranges::replace(end.columns, std::string(kAttributeColumn), unpivot.name_column);
  });
  put_table(example, settle_step(table_named(example, table), step));
  return true;
}

}  // namespace autoprep
