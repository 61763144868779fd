#include "ops/subtitles/cases.hpp"

#include "base/text.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

Table table_of_cells(const Table& like, const std::vector<Cells>& columns) {
  Table table{like.name};
  for (std::size_t i = 0; i < columns.size(); ++i)
    table.columns.push_back(column_of(like.columns[i].name(), columns[i]));
  return table;
}

}  // namespace

bool write_subtitles(Example& example, const std::string& name, Random& random) {
  Table source = some_rows(table_named(example, name), random.chance(0.6) ? random.between(6, 40) : 120, random);
  Positions levels = random.some(category_columns(source, 0.5), random.chance(0.7) ? 1 : 2);
  if (levels.empty() || source.columns.size() < levels.size() + 2) return false;
  std::ranges::stable_sort(levels, {}, [&](std::size_t i) { return source.columns[i].profile().distinct; });
  source = grouped_by(source, levels);
  Table records{name};
  const bool has_own_column = random.chance(0.3);
  if (has_own_column)
    records.columns.push_back(
        column_of(random.chance(0.5) ? "Column1" : source.columns[levels.back()].name(), Cells(source.rows())));
  for (std::size_t i = 0; i < source.columns.size(); ++i) {
    if (std::ranges::count(levels, i) == 0) records.columns.push_back(source.columns[i]);
  }
  // Mostly the records' own names stand below the headings, as towns do below their country.
  const Positions names = columns_where(records, is_label);
  if (!has_own_column && !names.empty() && random.chance(0.6))
    std::swap(records.columns.front(), records.columns[random.pick(names)]);
  const bool in_capitals = random.chance(0.2);
  const std::string ending = random.chance(0.1) ? ":" : "";
  const std::size_t before_any = random.chance(0.1) ? random.between(1, 3) : 0;
  std::vector<Cells> columns(records.columns.size());
  for (std::size_t row = 0; row < source.rows(); ++row) {
    bool opens = row == before_any;
    for (const std::size_t level : levels) {
      const Column& column = source.columns[level];
      opens = opens || (row > before_any && column[row] != column[row - 1]);
      if (!opens) continue;
      for (Cells& cells : columns) cells.emplace_back();
      for (const char c : column[row]) columns[0].back() += in_capitals ? to_upper(c) : c;
      columns[0].back() += ending;
    }
    for (std::size_t i = 0; i < columns.size(); ++i) columns[i].emplace_back(records.columns[i][row]);
  }
  put_untidy(example, table_of_cells(records, columns), Subtitles{{records.columns.front().name()}});
  return true;
}

bool empty_some_records(Example& example, const std::string& name, Random& random) {
  const Table source = some_rows(table_named(example, name), random.between(10, 150), random);
  if (source.rows() < 10 || source.columns.size() < 2 || source.columns.front().profile().filled < source.rows())
    return false;
  std::vector<Cells> columns;
  for (const Column& column : source.columns) columns.push_back(cells_of(column));
  const double share = 0.03 + 0.3 * random.unit() * random.unit();
  // Or the latest periods, which have no figures yet.
  const std::size_t last = random.chance(0.2) ? source.rows() - random.between(1, 5) : source.rows();
  for (std::size_t row = 0; row < source.rows(); ++row) {
    if (row < last && !random.chance(share)) continue;
    for (std::size_t i = 1; i < columns.size(); ++i) columns[i][row].clear();
  }
  put_untidy(example, table_of_cells(source, columns), std::nullopt);
  return true;
}

}  // namespace autoprep
