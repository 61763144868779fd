#include "ops/generating/draft.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "ops/proposing/heading.hpp"
#include "ops/reshaping.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"

namespace autoprep {

Cells cells_of(const Column& column) {
  Cells cells(column.size());
  for (std::size_t row = 0; row < cells.size(); ++row) cells[row] = column[row];
  return cells;
}

Column column_of(const std::string& name, const Cells& cells) {
  ColumnBuilder builder;
  for (const std::string& cell : cells) builder.add(cell);
  const Column column = std::move(builder).finish({name});
  return respell(column, infer_format(column));
}

std::string number_text(double value, int decimals) {
  std::array<char, 400> digits{};
  return {digits.data(),
          std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::fixed, decimals).ptr};
}

Positions columns_where(const Table& table, const std::function<bool(const Column&)>& test) {
  Positions positions = positions_between(0, table.columns.size());
  std::erase_if(positions, [&](std::size_t i) { return !test(table.columns[i]); });
  return positions;
}

bool is_measure(const Column& column) {
  const Name name(column.name());
  return is_numeric(column.type()) && column.profile().distinct >= 3 && !name.marks_key &&
         read_heading(column.name()).period == Period::none &&
         !has_one_of(name.words, " year month day week quarter ano mes date index zip ");
}

bool is_unique(const Column& column) { return column.profile().keys.size() == column.size() && column.size() >= 3; }

bool is_label(const Column& column) {
  return column.type() == ValueType::text && is_unique(column) && column.profile().mean_length < 40;
}

Table& table_named(Example& example, const std::string& name) {
  return *std::ranges::find(example.tables, name, &Table::name);
}

bool is_tidy(const Example& example, const Table& table) {
  const auto truth = example.truth.tables.find(table.name);
  return truth != example.truth.tables.end() && truth->second.steps.empty() && truth->second.or_steps.empty() &&
         !example.truth.may_unpivot.contains(table.name) && table.rows() >= 3;
}

bool is_joined(const Example& example, const std::string& table, const std::string& column) {
  const auto is_it = [&](const TrueEnd& end) {
    return end.table == table && std::ranges::count(end.columns, column) > 0;
  };
  return std::ranges::any_of(example.truth.joins,
                             [&](const TrueJoin& join) { return is_it(join.from) || is_it(join.to); });
}

void for_each_end(Example& example, const std::string& table, const std::function<void(TrueEnd&)>& visit) {
  for (auto* joins : {&example.truth.joins, &example.truth.unjudged}) {
    for (TrueJoin& join : *joins) {
      if (join.from.table == table) visit(join.from);
      if (join.to.table == table) visit(join.to);
    }
  }
}

void keep_joins_on(Example& example, const std::string& table, const std::vector<std::string>& columns) {
  const auto is_lost = [&](const TrueEnd& end) {
    return end.table == table && std::ranges::any_of(end.columns, [&](const std::string& name) {
             return std::ranges::count(columns, name) == 0;
           });
  };
  std::erase_if(example.truth.joins, [&](const TrueJoin& join) { return is_lost(join.from) || is_lost(join.to); });
}

void put_table(Example& example, Table table, std::vector<TrueStep> steps) {
  const std::vector<std::string> names = unique_names(table.column_names());
  for (std::size_t i = 0; i < names.size(); ++i) table.columns[i].spec.name = names[i];
  example.changed.insert(table.name);
  example.truth.tables[table.name] = {std::move(steps)};
  const auto place = std::ranges::find(example.tables, table.name, &Table::name);
  if (place == example.tables.end()) {
    example.tables.push_back(std::move(table));
  } else {
    *place = std::move(table);
  }
}

void put_untidy(Example& example, Table table, std::optional<Operation> step) {
  const std::string name = table.name;
  std::vector<TrueStep> steps = example.truth.tables[name].steps;
  const bool needs_reshaping = !steps.empty();
  if (step) steps.insert(steps.begin(), {std::move(*step)});
  put_table(example, std::move(table), std::move(steps));
  example.truth.tables[name].judges_tidying = true;
  example.truth.tables[name].judges_reshaping = needs_reshaping;
  example.truth.judge_joins = false;
}

Table some_rows(const Table& table, std::size_t most, Random& random) {
  const Positions rows = random.some(positions_between(0, std::min(table.rows(), 2 * most)), most);
  return table.take({rows.begin(), rows.end()});
}

Positions category_columns(const Table& table, double most_uniqueness) {
  return columns_where(table, [&](const Column& column) {
    const Profile& profile = column.profile();
    return profile.filled == column.size() && profile.distinct >= 2 && profile.uniqueness <= most_uniqueness &&
           profile.mean_length < 60 && column.type() != ValueType::boolean && column.spec.format.missing.empty() &&
           (!is_numeric(column.type()) ||
            (column.type() == ValueType::integer && profile.low >= 1900 && !is_measure(column)));
  });
}

Table grouped_by(const Table& table, const Positions& columns) {
  const Positions all = positions_between(0, table.rows());
  std::vector<std::uint32_t> rows(all.begin(), all.end());
  for (std::size_t i = columns.size(); i-- > 0;) {
    const std::vector<std::uint32_t> groups = group_rows({table.columns[columns[i]]}, table.rows());
    std::ranges::stable_sort(rows, {}, [&](std::uint32_t row) { return groups[row]; });
  }
  return table.take(rows);
}

void keep_first_rows(Example& example, const std::string& name, std::size_t rows) {
  Table& table = table_named(example, name);
  if (table.rows() <= rows) return;
  const Positions first = positions_between(0, rows);
  table = table.take({first.begin(), first.end()});
  for (const TrueJoin& join : example.truth.joins) {
    const auto other = std::ranges::find(example.tables, join.from.table, &Table::name);
    if (join.to.table != name || join.to.derived || join.from.derived || other == example.tables.end() ||
        !is_tidy(example, *other))
      continue;
    const auto key = table.find(join.to.columns.front());
    const auto reference = other->find(join.from.columns.front());
    if (!key || !reference) continue;
    std::vector<std::uint32_t> kept;
    for (std::uint32_t row = 0; row < other->rows(); ++row) {
      if (std::ranges::binary_search(table.columns[*key].profile().keys, key_hash(other->columns[*reference][row])))
        kept.push_back(row);
    }
    if (kept.size() >= 3) *other = other->take(kept);
  }
}

}  // namespace autoprep
