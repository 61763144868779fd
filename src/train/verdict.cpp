#include "train/verdict.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace autoprep {
namespace {

std::string folded_name(const std::string& name) { return fold_case(collapse_space(name)); }

FoldedNames folded_names(const std::vector<std::string>& names) { return Lineage().behind(names); }

std::vector<FieldColumns> read_fields(const Operation& operation) {
  std::vector<FieldColumns> fields = columns_by_field(operation);
  std::erase_if(fields, [](const FieldColumns& own) {
    return own.field.role != Field::reads || own.field.needed == Field::never;
  });
  return fields;
}

}  // namespace

RawEnd raw_end(const TrueEnd& end) { return {end.table, folded_names(end.columns)}; }

Lineage::Lineage(const std::vector<Step>& steps) {
  for (const Step& step : steps) {
    // Truth files know the columns of a tidying step by their own names.
    if (is_tidying(step.operation)) continue;
    const FoldedNames inputs = behind(columns_in_role(step.operation, Field::reads));
    for (const FieldColumns& own : columns_by_field(step.operation)) {
      if (own.field.role != Field::makes) continue;
      for (const std::string& name : own.names) {
        made_[folded_name(name)] = own.field.in_truth.empty() ? inputs : FoldedNames{std::string(own.field.in_truth)};
      }
    }
  }
}

FoldedNames Lineage::behind(const std::vector<std::string>& columns) const {
  FoldedNames raw;
  for (const std::string& column : columns) {
    const std::string name = folded_name(column);
    const auto made = made_.find(name);
    raw.merge(made == made_.end() ? FoldedNames{name} : FoldedNames(made->second));
  }
  return raw;
}

bool is_true_step(const TrueStep& truth, const Operation& operation, const Lineage& lineage) {
  if (operation_kind(truth.operation) != operation_kind(operation)) return false;
  const auto reads_the_same = [&](const FieldColumns& wanted, const FieldColumns& own) {
    const FoldedNames needed = folded_names(wanted.names);
    if (!own.is_list) return lineage.behind(own.names) == needed;
    const FoldedNames taken = folded_names(own.names);
    FoldedNames allowed = folded_names(truth.either);
    allowed.insert(needed.begin(), needed.end());
    return std::ranges::includes(taken, needed) && std::ranges::includes(allowed, taken);
  };
  return std::ranges::equal(read_fields(truth.operation), read_fields(operation), reads_the_same);
}

bool is_judged(const TrueTable& table, const Operation& operation) {
  if (table.judges_groups && std::holds_alternative<UnpivotGroups>(operation)) return true;
  if (!is_tidying(operation)) return info_of(operation).reshapes && table.judges_reshaping;
  return table.judges_tidying && !(table.is_stored && !link_table(operation).empty());
}

JoinVerdicts::JoinVerdicts(const Truth& truth) {
  for (const TrueJoin& join : truth.joins) {
    const RawEnd a = root(raw_end(join.from));
    const RawEnd b = root(raw_end(join.to));
    if (join.one_to_one && a != b) twins_[a] = b;
  }
}

RawEnd JoinVerdicts::root(RawEnd end) const {
  for (auto twin = twins_.find(end); twin != twins_.end(); twin = twins_.find(end)) end = twin->second;
  return end;
}

bool JoinVerdicts::is_same(const TrueJoin& join, const RawEnd& a, const RawEnd& b) const {
  return std::set{root(raw_end(join.from)), root(raw_end(join.to))} == std::set{root(a), root(b)};
}

bool is_listed(const std::vector<TrueJoin>& pairs, const RawEnd& a, const RawEnd& b) {
  const auto covers = [](const TrueEnd& rule, const RawEnd& end) {
    return rule.table == end.table && (rule.columns.empty() || raw_end(rule) == end);
  };
  return std::ranges::any_of(pairs, [&](const TrueJoin& pair) {
    return (covers(pair.from, a) && covers(pair.to, b)) || (covers(pair.from, b) && covers(pair.to, a));
  });
}

}  // namespace autoprep
