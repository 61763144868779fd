#include "ops/unpivot_groups/unpivot_groups.hpp"

#include <set>

#include "base/error.hpp"
#include "base/phrases.hpp"
#include "base/text.hpp"
#include "ops/proposing/name_pieces.hpp"
#include "ops/reshaping.hpp"

namespace autoprep {

std::vector<UnpivotGroups::Group> UnpivotGroups::groups() const {
  std::vector<Group> found;
  std::map<Names, std::size_t> places;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const auto [place, is_new] = places.try_emplace(Names(parts[i].begin(), parts[i].end() - 1), found.size());
    if (is_new) found.push_back({place->first, Names(value_columns.size())});
    found[place->second].sources[std::ranges::find(value_columns, parts[i].back()) - value_columns.begin()] =
        columns[i];
  }
  return found;
}

Names UnpivotGroups::parts_of(std::string_view header) const {
  const auto lower = [](std::string text) {
    std::ranges::transform(text, text.begin(), to_lower);
    return text;
  };
  std::string measure = value_columns.size() == 1 ? value_columns.front() : "";
  std::string rest(header);
  std::size_t longest = 0;
  for (const std::string& name : value_columns) {
    const std::size_t at = lower(std::string(header)).find(lower(name));
    if (at == std::string::npos || name.size() <= longest) continue;
    longest = name.size();
    measure = name;
    rest = name_without(header, {at, at + name.size()});
  }
  Names found;
  while (found.size() + 1 < name_columns.size()) {
    const std::size_t gap = rest.find_first_of(rest.find(' ') == std::string::npos ? "_" : " ");
    if (gap == std::string::npos) return {};
    found.push_back(rest.substr(0, gap));
    rest = bare_piece(rest.substr(gap));
  }
  found.insert(found.end(), {rest, measure});
  return std::ranges::count(found, "") == 0 ? found : Names();
}

Table UnpivotGroups::run(const Table& table) const {
  std::map<std::string_view, const Column*> by_name;
  for (const Column& column : table.columns) by_name[column.name()] = &column;
  const std::vector<Group> all = groups();
  std::vector<std::vector<const Column*>> sources;
  for (const Group& group : all) {
    auto& own = sources.emplace_back();
    for (const std::string& name : group.sources) {
      own.push_back(name.empty() ? nullptr : by_name.contains(name) ? by_name[name] : &table.at(name));
    }
  }
  std::vector<ColumnBuilder> labels(name_columns.size());
  std::vector<ColumnBuilder> values(value_columns.size());
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < table.rows(); ++row) {
    const auto cell = [row](const Column* column) { return column == nullptr ? std::string_view() : (*column)[row]; };
    for (std::size_t group = 0; group < all.size(); ++group) {
      if (std::ranges::all_of(sources[group], &std::string_view::empty, cell)) continue;
      rows.push_back(row);
      for (std::size_t i = 0; i < labels.size(); ++i) labels[i].add(all[group].labels[i]);
      for (std::size_t i = 0; i < values.size(); ++i) values[i].add(cell(sources[group][i]));
    }
  }
  Table result = table_without(table_without(table, columns), drop).take(rows);
  for (std::size_t i = 0; i < labels.size(); ++i)
    result.columns.push_back(std::move(labels[i]).finish({name_columns[i]}));
  for (std::size_t i = 0; i < values.size(); ++i)
    result.columns.push_back(std::move(values[i]).finish({value_columns[i]}));
  return result;
}

std::vector<ColumnSpec> UnpivotGroups::kept(std::vector<ColumnSpec> before) const {
  return specs_without(specs_without(std::move(before), columns), drop);
}

bool UnpivotGroups::works_on(const std::string& column) const { return std::ranges::count(columns, column) > 0; }

ColumnChanges UnpivotGroups::on_column_changes(const Names& /*planned*/) const {
  return {.new_column = "the plan does not take apart, and repeats in the row of each group", .new_column_fails = true};
}

std::string UnpivotGroups::in_words() const {
  Names made = name_columns;
  made.insert(made.end(), value_columns.begin(), value_columns.end());
  return "unpivot the groups in " + describe_names(columns) + (made.empty() ? "" : " into " + describe_names(made)) +
         dropped_totals_in_words(drop);
}

StepPaint UnpivotGroups::paint(const PaintedColumns& /*shown*/) const {
  StepPaint paint;
  for (const std::string& name : columns) paint.before[name] = {Tint::names, Tint::values};
  for (const std::string& name : name_columns) paint.after[name] = {.cells = Tint::names};
  for (const std::string& name : value_columns) paint.after[name] = {.cells = Tint::values};
  return paint;
}

UnpivotGroups UnpivotGroups::settled() const {
  if (name_columns.empty() || value_columns.empty())
    throw InputError("an unpivot_groups needs a name column and a value column.");
  UnpivotGroups step = *this;
  for (std::size_t i = 0; i < columns.size() && parts.empty(); ++i) {
    if (step.parts.emplace_back(parts_of(columns[i])).empty()) {
      throw InputError("the header " + in_quotes(columns[i]) +
                       R"( does not hold its labels and a value column's name. Give "parts".)");
    }
  }
  const auto is_whole = [&](const Names& own) {
    return own.size() == name_columns.size() + 1 && std::ranges::count(value_columns, own.back()) == 1 &&
           std::ranges::count(own, "") == 0;
  };
  if (step.parts.size() != columns.size() || !std::ranges::all_of(step.parts, is_whole)) {
    throw InputError(
        R"("parts" must give each column a label for each name column, and then one of the value columns.)");
  }
  if (std::set(step.parts.begin(), step.parts.end()).size() < columns.size()) {
    throw InputError("two columns have the same labels and value column. Tell them apart in \"parts\".");
  }
  return step;
}

}  // namespace autoprep
