#include "ops/append/cases.hpp"

#include <cmath>

#include "base/text.hpp"
#include "ops/generating/periods.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// The tables take the place of one, and teach nothing but appends.
bool put_in_place(Example& example, const std::string& name, std::vector<Table> tables, bool are_parts) {
  std::erase_if(example.tables, [&](const Table& table) { return table.name == name; });
  std::set<std::string> names;
  for (Table& table : tables) {
    names.insert(table.name);
    put_table(example, std::move(table));
  }
  example.truth = {.repository = example.truth.repository, .judge_joins = false};
  example.truth.appends = are_parts ? std::vector{names} : std::vector<std::set<std::string>>();
  return true;
}

// The same rows at another time, or in another scenario.
Table with_other_amounts(Table table, double scale, Random& random) {
  for (const std::size_t i : columns_where(table, is_measure)) {
    Cells cells = cells_of(table.columns[i]);
    for (std::string& cell : cells) {
      const std::optional<double> value = numeric_value(cell);
      if (value)
        cell = number_text((*value + 1) * scale * (0.7 + 0.6 * random.unit()),
                           table.columns[i].type() == ValueType::integer ? 0 : 2);
    }
    table.columns[i] = column_of(table.columns[i].name(), cells);
  }
  return table;
}

Column row_numbers(const std::string& name, std::size_t rows) {
  Cells numbers;
  while (numbers.size() < rows) numbers.push_back(std::to_string(numbers.size() + 1));
  return column_of(name, numbers);
}

Table rows_where(const Table& table, const std::function<bool(std::size_t)>& test) {
  Positions rows = positions_between(0, table.rows());
  std::erase_if(rows, std::not_fn(test));
  return table.take({rows.begin(), rows.end()});
}

Cells place_labels(Random& random) {
  const std::string row =
      random.one_of({"North South East West", "EMEA APAC Americas", "London Paris Berlin Madrid Rome", "UK US DE FR",
                     "A B C D", "1 2 3 4 5", "Anna Ben Chloe David", "Norte Sur Centro"});
  const std::vector<std::string_view> labels = split_at(row, " ");
  return {labels.begin(), labels.end()};
}

// Lists of the project's labels, each named after its column.
std::vector<Table> lists_of_labels(const Table& source, Table& referring, Random& random) {
  const std::string key = random.one_of({"id", "ID", "Code", "Key"});
  const std::string label = random.one_of({"name", "Name", "Description", "Label"});
  const std::string stem = random.one_of({"", "", "dim_", "lookup ", "tbl", "app_"});
  const std::string ending = random.one_of({"", "s"});
  const bool has_order = random.chance(0.25);
  // Things of different kinds may have attributes in common, such as an owner or a price.
  const Positions extras =
      random.some(positions_between(0, source.columns.size()), random.chance(0.5) ? random.between(1, 3) : 0);
  std::vector<Table> lists;
  for (const std::size_t i : random.some(category_columns(source, 0.6), random.between(2, 5))) {
    const std::vector<std::string_view> values = sample_values(source.columns[i], 40);
    Table& list =
        lists.emplace_back(Table{join_texts({stem, source.columns[i].name(), ending}, ""),
                                 {row_numbers(key, values.size()), column_of(label, {values.begin(), values.end()})}});
    if (has_order) list.columns.push_back(row_numbers("Sort order", values.size()));
    for (const std::size_t extra : extras) {
      if (random.chance(0.7)) list.columns.push_back(some_rows(source, values.size(), random).columns[extra]);
    }
    referring.columns[i].spec.name += " id";
  }
  return lists;
}

// A table, and some of its rows once more under other names. Long tables are sampled, so not every row is found again.
std::vector<Table> whole_and_extracts(const Table& source, Random& random) {
  const double sampled = random.chance(0.6) ? 1 : 0.3 + 0.7 * random.unit();
  std::vector<Table> tables{rows_where(source, [&](std::size_t row) { return row == 0 || random.chance(sampled); })};
  if (random.chance(0.3)) tables.front().name += random.one_of({" all", " total", "_full", " combined"});
  Cells labels =
      random.chance(0.3) ? place_labels(random) : Cells{"open", "closed", "active", "late", "returned", "top"};
  labels.resize(std::min(labels.size(), random.between(1, 6)));
  const std::string stem = random.chance(0.7) ? source.name + random.one_of({"_", " "}) : "";
  for (std::size_t i = 0; i < labels.size(); ++i) {
    tables.push_back(rows_where(source, [&](std::size_t row) { return row % (labels.size() + 1) == i; }));
    tables.back().name = stem + labels[i];
  }
  return tables;
}

// Exports for the year so far, or drafts of one forecast.
std::vector<Table> successive_versions(const Table& source, Random& random) {
  const bool grows = columns_where(source, is_measure).empty() || random.chance(0.5);
  const std::string row =
      random.one_of({"v1 v2 v3 v4", "V1 V2 V3", "draft final", "old new", "version1 version2 version3"});
  const std::vector<std::string_view> words = split_at(row, " ");
  Cells labels = grows ? invent_periods(random).labels : Cells(words.begin(), words.end());
  labels.resize(std::min(labels.size(), random.between(2, 5)));
  std::vector<Table> tables;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const auto is_there_yet = [&](std::size_t at) { return at * labels.size() / source.rows() <= i; };
    tables.push_back(grows ? rows_where(source, is_there_yet) : with_other_amounts(source, 1, random));
    tables.back().name = source.name + "_" + labels[i];
  }
  return tables;
}

}  // namespace

bool cut_into_parts(Example& example, const std::string& name, Random& random) {
  Table source = some_rows(table_named(example, name), 240, random);
  const Positions categories = category_columns(source, 0.2);
  const bool by_category = !categories.empty() && random.chance(0.35);
  const std::size_t category = by_category ? random.pick(categories) : 0;
  Cells labels = random.chance(0.75) ? invent_periods(random).labels : place_labels(random);
  if (by_category) {
    const std::vector<std::string_view> values = sample_values(source.columns[category], 12);
    labels.assign(values.begin(), values.end());
  }
  labels.resize(std::min(labels.size(), random.chance(0.5) ? random.between(2, 3) : 12));
  const bool has_amounts = !columns_where(source, is_measure).empty();
  const bool are_snapshots = !by_category && has_amounts && (source.rows() < 3 * labels.size() || random.chance(0.3));
  if ((!are_snapshots && source.rows() < 2 * labels.size()) || source.columns.size() < (has_amounts ? 2 : 3))
    return false;
  const std::string stem = random.chance(0.4) ? "" : name + random.one_of({"_", " ", "-"});
  const bool loses_category = by_category && source.columns.size() > 2 && random.chance(0.6);
  const bool has_lines = random.chance(0.2);
  std::vector<Table> parts;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    Table part = are_snapshots ? with_other_amounts(source, 1, random) : rows_where(source, [&](std::size_t row) {
      return by_category ? trim(source.columns[category][row]) == labels[i] : row * labels.size() / source.rows() == i;
    });
    part.name = stem + labels[i];
    if (loses_category) part.columns.erase(part.columns.begin() + static_cast<std::ptrdiff_t>(category));
    if (part.columns.size() > 3 && i == 1 && random.chance(0.2)) part.columns.pop_back();
    if (has_lines) part.columns.insert(part.columns.begin(), row_numbers("Line", part.rows()));
    parts.push_back(std::move(part));
  }
  return put_in_place(example, name, std::move(parts), true);
}

bool make_twins(Example& example, const std::string& name, Random& random) {
  Table source = some_rows(table_named(example, name), 240, random);
  const double kind = random.unit();
  std::vector<Table> twins;
  if (kind < 0.36) {
    if (source.rows() < 14) return false;
    twins = kind < 0.14 ? whole_and_extracts(source, random) : successive_versions(source, random);
  } else if (kind < 0.6) {
    twins = lists_of_labels(source, source, random);
    if (twins.size() < 2) return false;
    if (random.chance(0.7)) twins.push_back(source);
  } else if (kind < 0.75) {
    twins = {source, some_rows(source, random.chance(0.5) ? source.rows() : 1 + source.rows() * 3 / 4, random)};
    twins[1].name += random.one_of({" (2)", " - Copy", "_backup", "_old", "_v2", "_clean", "2", " final", "_top"});
    if (random.chance(0.3)) {
      for (const int i : {0, 1}) twins[i].name = name + "_" + std::to_string(i + 1);
    }
  } else {
    if (columns_where(source, is_measure).empty()) return false;
    const bool are_scenarios = random.chance(0.5);
    const std::string row =
        are_scenarios
            ? random.one_of(
                  {"Actual Budget", "Actuals Targets", "Plan Actual Forecast", "Sales Budget", "Sales Targets"})
            : random.one_of({"gdp population", "Revenue Costs Headcount", "Sales Returns", "Imports Exports",
                             "Income Expenses", "Orders Refunds", "cases deaths", "Purchases Sales", "Price Volume"});
    const std::string stem = random.chance(0.3) ? name + "_" : "";
    for (const std::string_view label : split_at(row, " ")) {
      twins.push_back(with_other_amounts(
          source, are_scenarios || twins.empty() ? 1 : std::pow(10, 3 * random.unit() - 1.5), random));
      twins.back().name = stem + std::string(label);
    }
  }
  return put_in_place(example, name, std::move(twins), false);
}

}  // namespace autoprep
