#include "predict/links.hpp"

#include <algorithm>

#include "predict/constraints.hpp"

namespace autoprep {
namespace {

constexpr double kLeastDeriveProbability = 0.05;
constexpr std::size_t kMostDerivesForForm = 5;

// Two programs between the same forms are both right only as two roles of one key.
bool compete(const JoinCandidate& a, const JoinCandidate& b) {
  if (std::minmax(a.from.form, a.to.form) != std::minmax(b.from.form, b.to.form)) return false;
  return !a.to.is_same(b.to) || std::ranges::find_first_of(a.from.columns, b.from.columns) != a.from.columns.end();
}

}  // namespace

Links::Links(const Shapes& shapes, const ModelSet& models, const PredictOptions& options)
    : shapes_(shapes), options_(options), derives_(shapes.catalog().size()) {
  std::vector<bool> finals;
  for (std::size_t form = 0; form < shapes.catalog().size(); ++form) finals.push_back(shapes[form].may_be_final);
  plain_ = propose_joins(shapes.catalog(), finals);
  std::erase_if(plain_,
                [&](const JoinCandidate& c) { return !allows_join(options.hints, end_of(c.from), end_of(c.to)); });
  models.classifiers[kJoinModel].score(plain_);

  std::vector<JoinCandidate> candidates = propose_derived_joins(shapes.catalog(), finals, plain_);
  models.classifiers[kDeriveModel].score(candidates);
  std::ranges::stable_sort(candidates, std::greater(), &JoinCandidate::probability);
  for (JoinCandidate& candidate : candidates) {
    if (candidate.probability >= kLeastDeriveProbability) offer(std::move(candidate));
  }
}

std::optional<std::size_t> Links::derive_for(const KeySide& side) const {
  const std::vector<Step>& steps = derives_[side.form];
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (std::get<Derive>(steps[i].operation).expression == side.program) return i;
  }
  return std::nullopt;
}

JoinEnd Links::end_of(const KeySide& side) const {
  const Table& table = shapes_.catalog()[side.form].table;
  if (const auto derive = derive_for(side))
    return {table.name, {std::get<Derive>(derives_[side.form][*derive].operation).column}};
  JoinEnd end{table.name};
  for (const std::size_t column : side.columns) end.columns.push_back(table.columns[column].name());
  return end;
}

// The new column is named after the key that it joins.
Derive Links::named_derive(const KeySide& side, const KeySide& other) const {
  const Catalog& catalog = shapes_.catalog();
  const std::string& partner = catalog.column(other.first()).name();
  const std::string qualified = catalog[other.form].table.name + " " + partner;
  std::vector<std::string> taken = catalog[side.form].table.column_names();
  for (const Step& step : derives_[side.form]) taken.push_back(std::get<Derive>(step.operation).column);
  std::string name = catalog.name(other.first()).core.empty() ? qualified : partner;
  if (other.program) name = catalog.column(side.first()).name() + " key";
  if (unused_name(name, taken) != name) name += " key";
  return {unused_name(name, taken), side.program.value()};
}

bool Links::can_derive(const KeySide& side, const KeySide& other) const {
  if (!side.program || derive_for(side)) return true;
  return shapes_[side.form].depth < options_.depth && derives_[side.form].size() < kMostDerivesForForm &&
         allows_step(options_.hints, shapes_.catalog()[side.form].table.name, named_derive(side, other));
}

void Links::offer(JoinCandidate c) {
  if (!can_derive(c.from, c.to) || !can_derive(c.to, c.from) ||
      !allows_join(options_.hints, end_of(c.from), end_of(c.to)))
    return;
  if (std::ranges::any_of(derived_, [&](const JoinCandidate& better) { return compete(c, better); })) {
    outdone_.push_back(std::move(c));
    return;
  }
  for (const auto& [side, other] : {std::pair(&c.from, &c.to), std::pair(&c.to, &c.from)}) {
    if (side->program && !derive_for(*side))
      derives_[side->form].push_back({named_derive(*side, *other), c.probability});
  }
  // A hint may forbid the join by the name that its new column just got.
  if (allows_join(options_.hints, end_of(c.from), end_of(c.to))) derived_.push_back(std::move(c));
}

}  // namespace autoprep
