// A pivot is proposed for a column of names and one of values that together fill no cell twice.

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "base/statistics.hpp"
#include "ops/proposing/proposal.hpp"
#include "table/key_map.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kMostPivotNames = 100;
constexpr std::size_t kMostColumnsToPivot = 24;
// A pivot must shorten the table to this share of its rows at most.
constexpr double kMostRowsLeft = 0.75;
constexpr std::string_view kAttributeWords =
    " attribute metric measure variable indicator field property parameter kpi key series statistic element "
    "characteristic atributo metrica medida indicador campo attribut mesure indicateur kennzahl merkmal ";
constexpr std::string_view kValueWords = " value val valor valeur wert valore waarde amount reading result figure ";

std::uint64_t cell_hash(const Table& table, std::size_t column, std::size_t row) {
  std::uint64_t hash = (std::uint64_t{table.columns[column].codes()[row]} << 16U | column) * 0x9E3779B97F4A7C15ULL;
  hash ^= hash >> 29U;
  return hash * 0xBF58476D1CE4E5B9ULL;
}

struct PivotSize {
  std::size_t rows = 0;
  std::size_t cells = 0;
};

// Of one in `stride` of the pivot's rows; nothing if two values would meet in one cell. A row's hash is the sum of its
// cells', so leaving two columns out is a subtraction.
std::optional<PivotSize> pivot_size(const Table& table, const std::vector<std::uint64_t>& row_hashes, std::size_t name,
                                    std::size_t value, std::uint64_t stride) {
  KeyMap<bool> rows;
  KeyMap<bool> cells;
  for (std::size_t row = 0; row < row_hashes.size(); ++row) {
    const std::uint64_t cell = row_hashes[row] - cell_hash(table, value, row);
    const std::uint64_t made_row = cell - cell_hash(table, name, row);
    if (made_row > UINT64_MAX / stride) continue;
    if (std::exchange(cells.at(cell | 1U), true)) return std::nullopt;
    rows.at(made_row | 1U);
  }
  return PivotSize{rows.size(), cells.size()};
}

// The rows that the pivot would make, or 0 if it is of no use.
std::size_t pivoted_rows(const Table& table, const std::vector<std::uint64_t>& row_hashes, std::size_t name,
                         std::size_t value) {
  constexpr std::size_t kTrialRows = 1024;
  constexpr double kMostRowsLeftInTrial = 0.9;
  // Most pivots of a long table fail, and a part of it shows that.
  if (const std::size_t stride = table.rows() / kTrialRows; stride > 1) {
    const auto trial = pivot_size(table, row_hashes, name, value, stride);
    if (!trial || ratio(trial->rows, trial->cells) > kMostRowsLeftInTrial) return 0;
  }
  const auto size = pivot_size(table, row_hashes, name, value, 1);
  return size && ratio(size->rows, size->cells) <= kMostRowsLeft ? size->rows : 0;
}

// Returns whether each name has its own kind of value, as measures do. Categories all have the same.
bool add_group_features(const Column& names, const Column& values, const Positions& rows, StepFeatures& row) {
  struct Group {
    Moments numeric, size, length, fraction;
  };
  std::map<Code, Group> groups;
  std::map<Code, std::set<Code>> names_of_value;
  for (const std::size_t i : rows) {
    if (values[i].empty()) continue;
    Group& group = groups[names.codes()[i]];
    const auto number = numeric_value(values[i]);
    group.numeric.add(number.has_value());
    group.size.add(number ? std::log10(0.01 + std::abs(*number)) : kUnknown);
    group.fraction.add(number ? *number != std::floor(*number) : kUnknown);
    group.length.add(std::log2(static_cast<double>(values[i].size())));
    names_of_value[values.codes()[i]].insert(names.codes()[i]);
  }
  Moments numeric, size, inner, length, fraction, shared;
  for (const auto& [name, group] : groups) {
    numeric.add(group.numeric.mean());
    size.add(group.size.mean());
    inner.add(group.size.spread());
    length.add(group.length.mean());
    fraction.add(group.fraction.mean());
  }
  for (const auto& [value, holders] : names_of_value) shared.add(holders.size() > 1);
  row.add("values_numeric", numeric.mean());
  row.add("kind_between_names", numeric.spread());
  row.add("size_between_names", size.spread());
  row.add("size_within_names", inner.mean());
  row.add("size_separation", size.spread() / (0.02 + inner.mean()), kRaises);
  row.add("length_between_names", length.spread());
  row.add("fraction_between_names", fraction.spread());
  row.add("values_shared_by_names", shared.mean());
  return numeric.spread() > 0.2 || fraction.spread() > 0.2 || size.spread() > 0.02 + inner.mean() / 2 ||
         (numeric.mean() < 0.5 && shared.mean() < 0.2);
}

// Nothing without a sign that the names are different measures: in their values, or in their column's name.
std::optional<Proposal> describe_pivot(const TableTraits& traits, std::size_t name, std::size_t value,
                                       std::size_t rows) {
  const Table& table = traits.table;
  const TableState& state = traits.context.state();
  const Column& names = table.columns[name];
  Proposal proposal{Pivot{names.name(), table.columns[value].name()}};
  StepFeatures& row = proposal.features;
  row.add("names", names.profile().distinct);
  row.add("density", ratio(table.rows(), static_cast<double>(rows) * names.profile().distinct));
  row.add("rows_after", std::min<std::size_t>(rows, 50));
  row.add("value_after_name", static_cast<double>(value) - static_cast<double>(name));
  row.add("columns_after_value", table.columns.size() - 1 - value);
  row.add("name_says_attribute", has_one_of(state.column_names[name].words, kAttributeWords), kRaises);
  row.add("value_says_value", has_one_of(state.column_names[value].words, kValueWords));
  row.add("name_key_bias", state.leanings[name].key_words);
  row.add("name_says_measure", state.meanings[name].closeness(Meaning({"metric", "indicator", "attribute"})), kRaises);
  row.add("value_uniqueness", table.columns[value].profile().uniqueness);
  add_label_features(traits, names, row);
  const bool differ = add_group_features(names, table.columns[value], traits.pick.rows, row);
  if (!differ && !has_one_of(state.column_names[name].words, kAttributeWords)) return std::nullopt;
  return proposal;
}

}  // namespace

std::vector<Proposal> Pivot::propose(const TableTraits& traits) {
  const Table& table = traits.table;
  if (table.columns.size() < 3 || table.columns.size() > kMostColumnsToPivot) return {};
  const double most_rows = kMostRowsLeft * static_cast<double>(table.rows());
  const auto distinct = [&](std::size_t i) { return static_cast<double>(table.columns[i].profile().keys.size()); };
  Positions by_variety = positions_between(0, table.columns.size());
  std::ranges::stable_sort(by_variety, std::greater(), distinct);
  if (distinct(by_variety[1]) > most_rows) return {};

  std::vector<std::uint64_t> row_hashes(table.rows());
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    for (std::size_t row = 0; row < table.rows(); ++row) row_hashes[row] += cell_hash(table, column, row);
  }
  std::vector<Proposal> proposals;
  for (std::size_t name = 0; name < table.columns.size(); ++name) {
    const Column& names = table.columns[name];
    if (names.type() != ValueType::text || names.profile().filled < table.rows() || distinct(name) < 2 ||
        distinct(name) > kMostPivotNames) {
      continue;
    }
    for (const std::size_t value : std::set{by_variety[0], name + 1, table.columns.size() - 1}) {
      if (value == name || value == table.columns.size()) continue;
      if (value != by_variety[0] && distinct(by_variety[0]) > most_rows) continue;
      const std::size_t rows = pivoted_rows(table, row_hashes, name, value);
      if (rows == 0) continue;
      if (auto proposal = describe_pivot(traits, name, value, rows)) proposals.push_back(std::move(*proposal));
    }
  }
  return proposals;
}

}  // namespace autoprep
