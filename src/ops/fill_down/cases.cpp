#include "ops/fill_down/cases.hpp"

#include <numeric>

#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// Moves the columns to the front, or behind the first, and returns where they are then.
Positions bring_forward(Table& table, const Positions& columns, std::size_t first) {
  std::vector<Column> moved;
  for (const std::size_t i : columns) moved.push_back(table.columns[i]);
  std::erase_if(table.columns,
                [&](const Column& column) { return std::ranges::count(moved, column.name(), &Column::name) > 0; });
  first = std::min(first, table.columns.size());
  table.columns.insert(table.columns.begin() + static_cast<std::ptrdiff_t>(first), moved.begin(), moved.end());
  return positions_between(first, first + columns.size());
}

}  // namespace

bool write_labels_once(Example& example, const std::string& name, Random& random) {
  Table table = some_rows(table_named(example, name), random.chance(0.6) ? random.between(6, 40) : 120, random);
  const Positions categories = category_columns(table, random.chance(0.2) ? 0.9 : 0.6);
  if (categories.empty() || table.columns.size() < 2) return false;
  Positions labels =
      random.some(categories, std::min(table.columns.size() - 1, random.chance(0.6) ? 1 : random.between(2, 3)));
  std::ranges::stable_sort(labels, {}, [&](std::size_t i) { return table.columns[i].profile().distinct; });
  // What describes a label, as a customer's town does, is written once too.
  for (const std::size_t i : random.chance(0.5) ? categories : Positions()) {
    const Column& label = table.columns[labels.front()];
    if (std::ranges::count(labels, i) == 0 && labels.size() + 1 < std::min<std::size_t>(table.columns.size(), 6) &&
        composite_key({{}, {label, table.columns[i]}}, {0, 1}).profile().distinct == label.profile().distinct) {
      labels.insert(labels.begin() + 1, i);
    }
  }
  table = grouped_by(table, labels);
  const bool has_id = is_unique(table.columns.front()) && table.columns.front().type() == ValueType::integer;
  labels = bring_forward(table, labels, has_id && random.chance(0.4) ? 1 : 0);
  if (random.chance(0.1)) table.columns[labels.front()].spec.name = "Column1";
  FillDown fill;
  std::vector<bool> opens(table.rows());
  for (const std::size_t i : labels) {
    Cells cells = cells_of(table.columns[i]);
    for (std::size_t row = 0; row < cells.size(); ++row) {
      opens[row] = opens[row] || row == 0 || table.columns[i][row] != table.columns[i][row - 1];
      if (!opens[row]) cells[row].clear();
    }
    if (std::ranges::count(opens, false) > 0) fill.columns.push_back(table.columns[i].name());
    table.columns[i] = column_of(table.columns[i].name(), cells);
  }
  // An order's freight stands in its first line too, and must stay there.
  const Positions amounts = columns_where(table, is_measure);
  if (amounts.size() > 1 && amounts.back() > labels.back() && random.chance(0.3)) {
    Cells cells = cells_of(table.columns[amounts.back()]);
    for (std::size_t row = 0; row < cells.size(); ++row) {
      if (table.columns[labels.front()][row].empty()) cells[row].clear();
    }
    table.columns[amounts.back()] = column_of(table.columns[amounts.back()].name(), cells);
  }
  if (fill.columns.empty() || unique_names(table.column_names()) != table.column_names()) return false;
  put_untidy(example, std::move(table), fill);
  return true;
}

bool write_heads_once(Example& example, const std::string& name, Random& random) {
  const Table heads = some_rows(table_named(example, name), random.between(5, 30), random);
  const Table& lines = example.tables[random.below(example.tables.size())];
  if (heads.rows() < 5 || lines.name == name || lines.rows() < 5 || !is_unique(heads.columns.front())) return false;
  std::vector<std::uint32_t> head_rows, line_rows;
  const std::size_t most_lines = random.between(2, 6);
  for (std::uint32_t head = 0; head < heads.rows(); ++head)
    head_rows.insert(head_rows.end(), random.between(1, most_lines), head);
  while (line_rows.size() < head_rows.size())
    line_rows.push_back(static_cast<std::uint32_t>(random.below(lines.rows())));
  Table table{name};
  FillDown fill;
  const std::size_t width = random.between(1, 5);
  for (const Column& column : heads.take(head_rows).columns) {
    if (fill.columns.size() == width || is_measure(column) || column.profile().filled < column.size()) break;
    Cells cells = cells_of(column);
    for (std::size_t row = 1; row < cells.size(); ++row) {
      if (head_rows[row] == head_rows[row - 1]) cells[row].clear();
    }
    table.columns.push_back(column_of(fill.columns.emplace_back(column.name()), cells));
  }
  for (const Column& column : lines.take(line_rows).columns) {
    if (table.columns.size() < width + 5 && column.profile().filled == column.size() &&
        unused_name(column.name(), table.column_names()) == column.name())
      table.columns.push_back(column);
  }
  if (fill.columns.empty() || table.columns.size() == fill.columns.size() || head_rows.size() == heads.rows())
    return false;
  put_untidy(example, std::move(table), fill);
  return true;
}

bool add_rare_remarks(Example& example, const std::string& name, Random& random) {
  Table table = some_rows(table_named(example, name), random.between(15, 120), random);
  const Table& other = example.tables[random.below(example.tables.size())];
  const Positions texts = columns_where(other, is_label);
  // After a serial number, such a column looks just like labels.
  if (texts.empty() || table.rows() < 15 || table.columns.size() < 2 || !is_unique(table.columns.front()) ||
      table.columns.front().type() == ValueType::integer)
    return false;
  const Column& source = other.columns[random.pick(texts)];
  const double share = 0.04 + 0.25 * random.unit();
  Cells cells(table.rows());
  for (std::size_t row = 0; row < cells.size(); ++row) {
    if (row == 0 || random.chance(share)) cells[row] = source[row % source.size()];
  }
  const Column remarks = column_of(unused_name(source.name(), table.column_names()), cells);
  table.columns.insert(table.columns.begin() + static_cast<std::ptrdiff_t>(random.between(1, 2)), remarks);
  put_untidy(example, std::move(table), std::nullopt);
  return true;
}

bool leave_gaps(Example& example, const std::string& name, Random& random) {
  Table table = some_rows(table_named(example, name), random.between(15, 150), random);
  const bool in_front = random.chance(0.5);
  // In front, a column of distinct values with gaps looks just like labels.
  Positions columns = random.some(category_columns(table, in_front ? 0.25 : 1), random.between(1, 2));
  if (columns.empty() || table.rows() < 15 || table.columns.size() < 3) return false;
  std::vector<std::uint32_t> rows(table.rows());
  std::iota(rows.begin(), rows.end(), 0);
  if (in_front) {
    random.shuffle(rows);
    table = table.take(rows);
    columns = bring_forward(table, columns, 0);
  } else if (columns.front() < 2) {
    return false;
  }
  const double missing = 0.05 + (in_front ? 0.7 : 0.85) * random.unit();
  std::erase_if(rows, [&](std::uint32_t row) { return row == 0 || !random.chance(missing); });
  for (const std::size_t i : columns) {
    Cells cells = cells_of(table.columns[i]);
    for (const std::uint32_t row : rows) cells[row].clear();
    table.columns[i] = column_of(table.columns[i].name(), cells);
  }
  put_untidy(example, std::move(table), std::nullopt);
  return true;
}

}  // namespace autoprep
