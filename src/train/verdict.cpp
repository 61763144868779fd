#include "train/verdict.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace autoprep {
namespace {

std::string folded_name(const std::string& name) { return fold_case(collapse_space(name)); }

FoldedNames folded_names(const std::vector<std::string>& names) { return Lineage().behind(names); }

}  // namespace

RawEnd raw_end(const TrueEnd& end) { return {end.table, folded_names(end.columns)}; }

Lineage::Lineage(const std::vector<Step>& steps) {
  for (const Step& step : steps) {
    if (const auto* unpivot = std::get_if<Unpivot>(&step.operation)) {
      made_[folded_name(unpivot->name_column)] = {kAttributeColumn};
      made_[folded_name(unpivot->value_column)] = {kValueColumn};
    } else if (const auto* derive = std::get_if<Derive>(&step.operation)) {
      FoldedNames inputs = behind(columns_of(derive->expression));
      made_[folded_name(derive->column)] = std::move(inputs);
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
  if (truth.operation.index() != operation.index()) return false;
  if (const auto* unpivot = std::get_if<Unpivot>(&operation)) {
    const FoldedNames taken = folded_names(unpivot->columns);
    const FoldedNames needed = folded_names(std::get<Unpivot>(truth.operation).columns);
    FoldedNames allowed = folded_names(truth.either);
    allowed.insert(needed.begin(), needed.end());
    return std::ranges::includes(taken, needed) && std::ranges::includes(allowed, taken);
  }
  const auto* pivot = std::get_if<Pivot>(&operation);
  if (pivot == nullptr) return true;
  const auto& wanted = std::get<Pivot>(truth.operation);
  return lineage.behind({pivot->name_column}) == folded_names({wanted.name_column}) &&
         lineage.behind({pivot->value_column}) == folded_names({wanted.value_column});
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
