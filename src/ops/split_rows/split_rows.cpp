#include "ops/split_rows/split_rows.hpp"

#include "base/error.hpp"
#include "base/phrases.hpp"
#include "base/text.hpp"
#include "ops/reshaping.hpp"

namespace autoprep {

SplitRows SplitRows::as_link(const Names& table_columns) const {
  SplitRows link = *this;
  link.into.clear();
  if (!key.empty()) return link;
  const auto other = std::ranges::find_if(table_columns, [&](const std::string& name) { return !works_on(name); });
  if (other == table_columns.end()) throw InputError(R"(a link table needs a key. Name its columns in "key".)");
  link.key = {*other};
  return link;
}

std::vector<std::string_view> SplitRows::items_of(std::string_view cell) const {
  std::vector<std::string_view> items = split_at(cell, delimiter);
  for (std::string_view& item : items) {
    for (std::size_t before = SIZE_MAX; item.size() < before;) {
      before = item.size();
      item = trim(item);
      item.remove_prefix(std::min(item.size(), item.find_first_not_of(strip)));
      item = item.substr(0, item.find_last_not_of(strip) + 1);
    }
  }
  std::erase(items, std::string_view());
  return items;
}

Table SplitRows::run(const Table& table) const {
  const Column& lists = table.at(columns.front());
  ColumnBuilder items;
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < table.rows(); ++row) {
    std::vector<std::string_view> own = items_of(lists[row]);
    if (own.empty() && key.empty()) own.emplace_back();
    for (const std::string_view item : own) items.add(item);
    rows.insert(rows.end(), own.size(), row);
  }
  for (const std::string& name : key) table.at(name);
  Table staying{table.name};
  for (const ColumnSpec& column : kept(table.specs())) staying.columns.push_back(table.at(column.name));
  Table result = staying.take(rows);
  result.columns.push_back(std::move(items).finish({name_column}));
  return result;
}

std::vector<ColumnSpec> SplitRows::kept(std::vector<ColumnSpec> before) const {
  std::erase_if(before, [&](const ColumnSpec& column) {
    return key.empty() ? works_on(column.name) : std::ranges::count(key, column.name) == 0;
  });
  return before;
}

bool SplitRows::works_on(const std::string& column) const { return std::ranges::count(columns, column) > 0; }

std::string SplitRows::in_words() const {
  const std::string words = "split " + describe_names(columns) + " at " + in_quotes(delimiter);
  if (!into.empty()) return words + " into the link table " + in_quotes(into);
  return words + " into a row for each item" + (key.empty() ? "" : ", beside " + describe_names(key));
}

StepPaint SplitRows::paint(const PaintedColumns& /*shown*/) const {
  if (!into.empty()) return {};
  return {{{columns.front(), {.cells = Tint::derived}}}, {{name_column, {.cells = Tint::derived}}}};
}

SplitRows SplitRows::settled() const {
  if (columns.size() != 1) throw InputError("a split_rows takes one column. Give each list a step of its own.");
  if (delimiter.empty()) throw InputError("a delimiter can't be empty.");
  if (!std::ranges::all_of(strip, is_ascii)) throw InputError(R"("strip" takes only ASCII characters.)");
  SplitRows step = *this;
  if (name_column.empty()) step.name_column = columns.front();
  if (into.empty()) step.key.clear();
  return step;
}

}  // namespace autoprep
