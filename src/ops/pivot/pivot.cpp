#include "ops/pivot/pivot.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "ops/reshaping.hpp"

namespace autoprep {
namespace {

// The first row of each group.
std::vector<std::uint32_t> first_rows(const std::vector<std::uint32_t>& groups) {
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < groups.size(); ++row) {
    if (groups[row] == rows.size()) rows.push_back(row);
  }
  return rows;
}

[[noreturn]] void refuse_pivot_row(const Table& table, std::size_t row, const std::string& cause) {
  throw InputError("table " + in_quotes(table.name) + ", data row " + with_commas(row + 1) + ": " + cause +
                   ". Correct or remove that row, or take the pivot out of the plan.");
}

}  // namespace

Table Pivot::run(const Table& table) const {
  const Column& names = table.at(name_column);
  const Column& values = table.at(value_column);
  Table staying{table.name};
  for (const Column& column : table.columns) {
    if (&column != &names && &column != &values) staying.columns.push_back(column);
  }
  const auto new_row = group_rows(staying.columns, table.rows());
  const auto new_column = group_rows({names}, table.rows());
  const auto row_starts = first_rows(new_row);
  const auto column_starts = first_rows(new_column);
  require_reshape_fits(table, info.name, row_starts.size(), staying.columns.size() + column_starts.size());

  constexpr std::uint32_t kNoRow = UINT32_MAX;
  std::vector<std::vector<std::uint32_t>> origins(column_starts.size(), std::vector(row_starts.size(), kNoRow));
  for (std::uint32_t row = 0; row < table.rows(); ++row) {
    if (names[row].empty()) refuse_pivot_row(table, row, in_quotes(names.name()) + " is empty, so it names no column");
    if (values[row].empty()) continue;
    std::uint32_t& origin = origins[new_column[row]][new_row[row]];
    if (origin != kNoRow) {
      refuse_pivot_row(table, row,
                       "two values for one pivot cell of " + in_quotes(names[row]) + ", " + in_quotes(values[origin]) +
                           " (row " + with_commas(origin + 1) + ") and " + in_quotes(values[row]));
    }
    origin = row;
  }

  std::vector<std::string> header = staying.column_names();
  for (const std::uint32_t row : column_starts) header.emplace_back(names[row]);
  header = unique_names(header);
  Table result = staying.take(row_starts);
  for (const auto& rows : origins) {
    ColumnBuilder builder;
    for (const std::uint32_t row : rows) builder.add(row == kNoRow ? "" : values[row]);
    result.columns.push_back(std::move(builder).finish({header[result.columns.size()]}));
  }
  return result;
}

std::vector<ColumnSpec> Pivot::kept(std::vector<ColumnSpec> before) const {
  std::erase_if(before, [&](const ColumnSpec& column) { return works_on(column.name); });
  return before;
}

bool Pivot::works_on(const std::string& column) const { return column == name_column || column == value_column; }

ColumnChanges Pivot::on_column_changes(const Names& /*planned*/) const {
  return {.new_column = "the pivot will tell rows apart by"};
}

std::string Pivot::in_words() const {
  return "pivot " + in_quotes(name_column) + " into columns that hold " + in_quotes(value_column);
}

StepPaint Pivot::paint(const PaintedColumns& shown) const {
  StepPaint paint{.before = {{name_column, {.cells = Tint::headers}}, {value_column, {.cells = Tint::values}}}};
  for (const std::string& name : shown.fresh) paint.after[name] = {Tint::headers, Tint::values};
  return paint;
}

}  // namespace autoprep
