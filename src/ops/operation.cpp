#include "ops/operation.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace autoprep {
namespace {

template <typename... Ops>
std::vector<Operation> one_of_each(const std::variant<Ops...>& /*list*/) {
  static_assert(
      [] {
        std::array numbers{0, Ops::info.number.value...};
        std::sort(numbers.begin(), numbers.end());
        return std::adjacent_find(numbers.begin(), numbers.end()) == numbers.end();
      }(),
      "each operator needs a number of its own");
  return {Ops{}...};
}

struct ColumnLister {
  void operator()(const Field& field, const std::string& name) const {
    if (field.role != Field::says && (field.needed != Field::never || !name.empty())) found.push_back({field, {name}});
  }
  void operator()(const Field& field, const Names& names) const {
    if (field.needed != Field::never || !names.empty()) found.push_back({field, names, true});
  }
  void operator()(const Field& field, const std::optional<Names>& names) const {
    if (names) found.push_back({field, *names, true});
  }
  void operator()(const Field& /*field*/, const NameRows& /*texts*/) const {}
  void operator()(const Field& field, const Expression& value) const { found.push_back({field, columns_of(value)}); }

  std::vector<FieldColumns>& found;
};

}  // namespace

const std::vector<Operation>& all_operators() {
  static const std::vector<Operation> all = one_of_each(Operation{});
  return all;
}

std::vector<std::string> operator_names() {
  std::vector<std::string> names;
  for (const Operation& operation : all_operators()) names.emplace_back(operation_name(operation));
  return names;
}

const OperatorInfo& info_of(const Operation& operation) {
  return *std::visit([](const auto& op) { return &op.info; }, operation);
}

std::string_view operation_name(const Operation& operation) { return info_of(operation).name; }

std::string_view operation_kind(const Operation& operation) { return info_of(operation).kind.value; }

bool is_tidying(const Operation& operation) {
  return info_of(operation).plan_version > 1 && operation_kind(operation) == operation_name(operation);
}

int plan_version_of(const Operation& operation) {
  return columns_in_role(operation, Field::drops).empty() ? info_of(operation).plan_version.value : 2;
}

std::string link_table(const Operation& operation) {
  const auto* split = std::get_if<SplitRows>(&operation);
  return split == nullptr ? "" : split->into;
}

std::vector<FieldColumns> columns_by_field(const Operation& operation) {
  std::vector<FieldColumns> found;
  for_each_field(operation, ColumnLister{found});
  return found;
}

Names columns_in_role(const Operation& operation, Field::Role role) {
  Names names;
  for (const FieldColumns& own : columns_by_field(operation)) {
    if (own.field.role == role) names.insert(names.end(), own.names.begin(), own.names.end());
  }
  return names;
}

std::optional<FieldClash> find_clash(const Operation& operation) {
  const std::vector<FieldColumns> fields = columns_by_field(operation);
  for (auto first = fields.begin(); first != fields.end(); ++first) {
    const std::set<std::string> named(first->names.begin(), first->names.end());
    for (auto second = first + 1; second != fields.end(); ++second) {
      // A new column may take the name of one that goes.
      if ((first->field.role == Field::makes) != (second->field.role == Field::makes)) continue;
      // A step may leave out what it has read.
      if (first->field.role == Field::reads && second->field.role == Field::drops && info_of(operation).retypes)
        continue;
      for (const std::string& name : second->names) {
        if (name.empty() || !named.contains(name)) continue;
        return FieldClash{first->field.name, second->field.name, name, first->is_list || second->is_list};
      }
    }
  }
  return std::nullopt;
}

std::string describe(const Operation& operation) {
  return std::visit([](const auto& op) { return op.in_words(); }, operation);
}

ColumnChanges on_column_changes(const Operation& operation, const Names& planned) {
  return std::visit([&](const auto& op) { return op.on_column_changes(planned); }, operation);
}

Operation settled(const Operation& operation) {
  return std::visit([](const auto& op) { return Operation(op.settled()); }, operation);
}

Operation completed(const Operation& operation, const Context& context) {
  return std::visit([&](const auto& op) { return Operation(op.completed(context)); }, operation);
}

}  // namespace autoprep
