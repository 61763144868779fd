// A step is chosen for the whole. Each part then gets it with its own columns.

#include <set>

#include "ops/append/parts.hpp"
#include "ops/proposing/heading.hpp"

namespace autoprep {
namespace {

// Spells each column as the part does, and takes out those that it lacks.
struct PartRenamer {
  bool respell(std::string& name) const {
    const std::optional<std::size_t> at = find_in_any_case(own, name);
    if (at) name = own[*at];
    return at.has_value();
  }

  void operator()(const Field& field, std::string& name) const {
    if (field.role == Field::reads) respell(name);
  }
  void operator()(const Field& field, Names& names) const {
    if (field.role == Field::makes) return;
    Names found;
    for (std::string& name : names) {
      if (respell(name)) found.push_back(name);
    }
    names = std::move(found);
  }
  void operator()(const Field& field, std::optional<Names>& names) const {
    if (names) (*this)(field, *names);
  }
  void operator()(const Field& /*field*/, NameRows& /*texts*/) const {}
  void operator()(const Field& field, Expression& expression) const {
    if (expression.kind == Expression::Kind::column && !respell(expression.text)) can_run = false;
    for (Expression& input : expression.inputs) (*this)(field, input);
  }

  const Names& own;
  bool& can_run;
};

std::set<std::uint64_t> stems_of(const Names& names) {
  std::set<std::uint64_t> stems;
  for (const std::string& name : names) stems.insert(read_heading(name).stem);
  return stems;
}

// A column that only this part has moves if it is named as those that do: "Jan 2024" like "Jan 2023".
void take_new_columns(Unpivot& unpivot, const Names& fresh) {
  const std::set<std::uint64_t> moved = stems_of(unpivot.columns);
  const std::set<std::uint64_t> dropped = stems_of(unpivot.drop);
  for (const std::string& name : fresh) {
    const std::uint64_t stem = read_heading(name).stem;
    if (moved.contains(stem)) {
      unpivot.columns.push_back(name);
    } else if (dropped.contains(stem)) {
      unpivot.drop.push_back(name);
    } else if (unpivot.all_but) {
      unpivot.all_but->push_back(name);
    }
  }
}

void take_new_columns(UnpivotGroups& groups, const Names& fresh, const Names& own) {
  const std::set<std::uint64_t> moved = stems_of(groups.columns);
  for (const std::string& name : fresh) {
    if (!moved.contains(read_heading(name).stem) || groups.parts_of(name).empty()) continue;
    groups.columns.push_back(name);
    groups.parts.push_back(groups.parts_of(name));
  }
  for (std::size_t i = groups.columns.size(); i-- > 0;) {
    if (find_in_any_case(own, groups.columns[i])) continue;
    groups.columns.erase(groups.columns.begin() + static_cast<std::ptrdiff_t>(i));
    groups.parts.erase(groups.parts.begin() + static_cast<std::ptrdiff_t>(i));
  }
}

}  // namespace

std::optional<Operation> fit_to_part(Operation operation, const Names& lead, const Names& own) {
  if (own == lead) return operation;
  Names fresh = own;
  std::erase_if(fresh, [&](const std::string& name) { return find_in_any_case(lead, name).has_value(); });
  if (auto* unpivot = std::get_if<Unpivot>(&operation)) take_new_columns(*unpivot, fresh);
  if (auto* groups = std::get_if<UnpivotGroups>(&operation)) take_new_columns(*groups, fresh, own);
  bool can_run = true;
  for_each_field(operation, PartRenamer{own, can_run});
  for (const FieldColumns& field : columns_by_field(operation)) {
    if (field.field.role == Field::reads && field.is_list && field.names.empty()) can_run = false;
  }
  return can_run ? std::optional(std::move(operation)) : std::nullopt;
}

}  // namespace autoprep
