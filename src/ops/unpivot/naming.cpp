#include "ops/unpivot/naming.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ops/proposing/naming.hpp"
#include "ops/unpivot/column_sets.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// The letters that all the names begin or end with: "Sales" of "Sales 2023" and "Sales 2024".
std::string shared_label(const std::vector<std::string>& names) {
  std::string label;
  for (const std::string& name : names) {
    std::string letters = name;
    std::ranges::replace_if(
        letters, [](char c) { return !is_letter(c); }, ' ');
    letters = collapse_space(letters);
    if (&name != &names.front() && letters != label) return {};
    label = letters;
  }
  constexpr std::string_view kPeriodWords = " year ano qtr quarter month week day column ";
  return label.size() < 3 || is_one_of(fold_accents(label), kPeriodWords) ? std::string() : label;
}

}  // namespace

std::string measure_name(const TableTraits& traits, const Positions& columns, const std::vector<std::string>& names) {
  if (std::string label = shared_label(names); !label.empty()) return label;
  const Name& table = traits.context.state().name;
  const bool telling = !table.core.empty() && table.words == table.core && table.words.size() <= 3 &&
                       std::ranges::none_of(traits.table.name, is_digit) &&
                       !has_one_of(table.words, " data sheet export report combined ");
  return telling && traits.table.columns[columns.back()].profile().numeric_share > 0.5 ? traits.table.name : "Value";
}

Unpivot name_unpivot(const TableTraits& traits, const Positions& columns) {
  Unpivot unpivot;
  std::vector<Heading> labels;
  for (const std::size_t position : columns) {
    unpivot.columns.push_back(traits.table.columns[position].name());
    labels.push_back(traits.headings[position]);
  }
  std::vector<std::string> kept;
  for (const std::size_t position : other_columns(traits, columns))
    kept.push_back(traits.table.columns[position].name());

  const LabelsName name = name_labels(traits.context, labels, "Attribute");
  if (name.grows) unpivot.all_but = kept;
  unpivot.name_column = unused_name(name.name, kept);
  kept.push_back(unpivot.name_column);
  const std::string measure = measure_name(traits, columns, unpivot.columns);
  unpivot.value_column = unused_name(unused_name(measure, kept) == measure ? measure : "Value", kept);
  return unpivot;
}

Unpivot Unpivot::completed(const Context& context) const {
  const Table& table = context.table();
  const Names& listed = all_but ? *all_but : columns;
  for (const std::string& name : listed) table.at(name);
  for (const std::string& name : drop) table.at(name);
  Positions moved = positions_between(0, table.columns.size());
  std::erase_if(moved, [&](std::size_t i) {
    const std::string& name = table.columns[i].name();
    return (std::ranges::count(listed, name) > 0) == all_but.has_value() || std::ranges::count(drop, name) > 0;
  });
  if (moved.empty() || table.columns.size() < 2)
    throw InputError("the unpivot leaves nothing to move. Name at least one column.");
  Unpivot unpivot = name_unpivot(TableTraits(context), moved);
  unpivot.all_but = all_but;
  unpivot.drop = drop;
  if (!name_column.empty()) unpivot.name_column = name_column;
  if (!value_column.empty()) unpivot.value_column = value_column;
  if (unpivot.value_column == unpivot.name_column) unpivot.value_column += " value";
  return unpivot;
}

}  // namespace autoprep
