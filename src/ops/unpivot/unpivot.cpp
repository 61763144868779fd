#include "ops/unpivot/unpivot.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/phrases.hpp"
#include "ops/reshaping.hpp"

namespace autoprep {

Table Unpivot::run(const Table& with_totals) const {
  const Table table = table_without(with_totals, drop);
  const std::vector<std::string>& listed = all_but ? *all_but : columns;
  const std::unordered_set<std::string_view> named(listed.begin(), listed.end());
  Table staying{table.name};
  std::vector<const Column*> moved;
  for (const Column& column : table.columns) {
    if (named.contains(column.name()) == all_but.has_value()) {
      staying.columns.push_back(column);
    } else {
      moved.push_back(&column);
    }
  }
  if ((all_but ? staying.columns.size() : moved.size()) < named.size()) {
    for (const std::string& name : listed) table.at(name);
  }

  auto headers = std::make_shared<Dictionary>();
  ColumnBuilder values;
  std::vector<std::vector<Code>> recoded;
  for (const Column* column : moved) {
    headers->add(column->name());
    auto& codes = recoded.emplace_back(column->dictionary().size());
    for (Code code = 0; code < codes.size(); ++code) codes[code] = values.intern(column->dictionary()[code]);
  }
  std::vector<std::uint32_t> rows;
  std::vector<Code> names;
  for (std::uint32_t row = 0; row < table.rows(); ++row) {
    for (Code i = 0; i < moved.size(); ++i) {
      const Code value = recoded[i][moved[i]->codes()[row]];
      if (value == kMissing) continue;
      rows.push_back(row);
      names.push_back(i + 1);
      values.add_code(value);
    }
  }
  Table result = staying.take(rows);
  result.columns.emplace_back(ColumnSpec{name_column}, std::move(headers), std::move(names));
  result.columns.push_back(std::move(values).finish({value_column}));
  return result;
}

std::vector<ColumnSpec> Unpivot::kept(std::vector<ColumnSpec> before) const {
  const Names& listed = all_but ? *all_but : columns;
  const std::unordered_set<std::string_view> named(listed.begin(), listed.end());
  std::erase_if(before, [&](const ColumnSpec& column) { return named.contains(column.name) != all_but.has_value(); });
  return specs_without(std::move(before), drop);
}

bool Unpivot::works_on(const std::string& column) const {
  // A hint may give only `all_but`.
  if (columns.empty() && all_but) return std::ranges::count(*all_but, column) == 0;
  return std::ranges::count(columns, column) > 0;
}

ColumnChanges Unpivot::on_column_changes(const Names& /*planned*/) const {
  return {.new_column = all_but ? "the unpivot takes in" : "the unpivot does not list and leaves in place",
          .takes_all_but = all_but};
}

std::string Unpivot::in_words() const {
  std::string words = "unpivot " + describe_names(columns);
  if (!name_column.empty()) words += " into " + describe_names({name_column, value_column});
  return (all_but ? words + ", new columns too" : words) + dropped_totals_in_words(drop);
}

StepPaint Unpivot::paint(const PaintedColumns& shown) const {
  StepPaint paint{.after = {{name_column, {.cells = Tint::names}}, {value_column, {.cells = Tint::values}}}};
  for (const std::string& name : all_but ? shown.before : columns) paint.before[name] = {Tint::names, Tint::values};
  for (const std::string& name : all_but.value_or(Names{})) paint.before.erase(name);
  for (const std::string& name : drop) paint.before.erase(name);
  return paint;
}

}  // namespace autoprep
