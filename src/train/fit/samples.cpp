// Labels an example's candidates. They come from the code that predicts, so training and use see the same features.

#include "train/fit/samples.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "join/features.hpp"
#include "ops/append/proposals.hpp"
#include "ops/proposing/proposal.hpp"
#include "predict/model_list.hpp"
#include "predict/step_trees.hpp"
#include "train/verdict.hpp"

namespace autoprep {

// An example's tables as read, and after each of their true steps.
class TrueStates {
 public:
  TrueStates(const Example& example, const Lexicon& lexicon)
      : catalog(example.tables, lexicon),
        as_read(example.tables.size(), true),
        of_table(as_read.size()),
        steps(as_read.size()) {
    for (std::size_t table = 0; table < of_table.size(); ++table) {
      of_table[table].push_back(table);
      const auto truth = example.truth.tables.find(example.tables[table].name);
      if (truth == example.truth.tables.end()) continue;
      for (const TrueStep& step : truth->second.steps) {
        if (!follow(table, step.operation)) break;
      }
    }
    as_prepared.resize(catalog.size());
    for (const auto& own : of_table) as_prepared[own.back()] = true;
  }

  Catalog catalog;
  std::vector<bool> as_read;
  std::vector<bool> as_prepared;
  std::vector<std::vector<std::size_t>> of_table;
  std::vector<std::vector<Step>> steps;

 private:
  // False if the step can't run on the table as it was read here.
  bool follow(std::size_t table, const Operation& operation) {
    const std::size_t state = of_table[table].back();
    try {
      Step step{completed(operation, {catalog, state, as_read})};
      of_table[table].push_back(catalog.add(table, reshape_held(catalog[state].table, step, {})));
      steps[table].push_back(std::move(step));
      return true;
    } catch (const InputError&) {
      return false;
    }
  }
};

namespace {

void add_reshape_samples(const Example& example, const TrueStates& states, std::size_t table,
                         const std::vector<bool>& visible, Samples& samples, std::set<const TrueStep*>& proposed) {
  const std::string& name = example.tables[table].name;
  const auto truth = example.truth.tables.find(name);
  if (truth == example.truth.tables.end() || !example.teaches(name) || example.truth.may_unpivot.contains(name)) return;
  const std::vector<Step>& steps = states.steps[table];
  if (steps.size() < truth->second.steps.size()) return;
  const Lineage lineage(steps);
  for (std::size_t depth = 0; depth <= steps.size(); ++depth) {
    const Context context(states.catalog, states.of_table[table][depth], visible);
    // A step whose turn comes after a true tidying step is judged once that is done.
    const auto is_due = [&](const Operation& kind) {
      const bool waits = depth < steps.size() && is_tidying(steps[depth].operation) &&
                         info_of(steps[depth].operation).turn < info_of(kind).turn;
      return !waits && is_judged(truth->second, kind);
    };
    const std::vector<Proposal> proposals =
        propose_reshapes(context, depth == 0 ? nullptr : &steps[depth - 1].operation, is_due);
    std::vector<FeatureRow> rows = feature_rows(proposals, context);
    for (std::size_t i = 0; i < proposals.size(); ++i) {
      // An unpivot is known by the columns that it was proposed for, without their flags.
      const Operation operation = proposals[i].plainer.value_or(proposals[i].operation);
      const auto takes_it = [&](const std::vector<TrueStep>& answer) {
        const auto is_it = [&](const TrueStep& step) { return is_true_step(step, operation, lineage); };
        return is_tidying(operation) ? std::ranges::any_of(answer, is_it)
                                     : depth < answer.size() && is_it(answer[depth]);
      };
      for (const TrueStep& step : truth->second.steps) {
        if (is_true_step(step, operation, lineage)) proposed.insert(&step);
      }
      const bool right =
          takes_it(truth->second.steps) || (depth == 0 && std::ranges::any_of(truth->second.or_steps, takes_it));
      if (is_judged(truth->second, operation))
        samples[proposals[i].model].push_back(
            {std::move(rows[i]), right, example.is_real(), example.fold, example.is_variation});
    }
  }
}

// Where the labels say nothing of appends, the joins may: each of several lists has its own referring column.
void add_append_samples(const Example& example, const Lexicon& lexicon, std::vector<Sample>& samples) {
  const Truth& truth = example.truth;
  if (!truth.appends && !example.is_real()) return;
  std::vector<Place> places;
  for (const Table& table : example.tables) places.push_back({"", table.name});
  for (AppendProposal& proposal : propose_appends(example.tables, places, lexicon)) {
    std::set<std::string> names;
    for (const std::size_t table : proposal.tables) names.insert(example.tables[table].name);
    std::set<Names> referring;
    for (const TrueJoin& join : truth.joins) {
      if (names.contains(join.to.table) && !names.contains(join.from.table)) referring.insert(join.from.columns);
    }
    if (!truth.appends && referring.size() < 2) continue;
    if (!example.is_real() && !example.teaches(*names.begin()) && !example.teaches(*names.rbegin())) continue;
    const bool right = truth.appends && std::ranges::count(*truth.appends, names) > 0;
    samples.push_back({std::move(proposal.features), right, example.is_real(), example.fold});
  }
}

void add_join_samples(const Example& example, const TrueStates& states, std::vector<JoinCandidate> candidates,
                      std::vector<Sample>& samples, std::set<const TrueJoin*>& proposed) {
  const Truth& truth = example.truth;
  const JoinVerdicts verdicts(truth);
  const auto raw = [&](const KeySide& side) {
    const TableState& state = states.catalog[side.state];
    std::vector<std::string> names;
    for (const std::size_t column : side.columns) names.push_back(state.table.columns[column].name());
    return RawEnd{state.table.name, Lineage(states.steps[state.owner]).behind(names)};
  };
  for (JoinCandidate& c : candidates) {
    const RawEnd a = raw(c.from);
    const RawEnd b = raw(c.to);
    if (!example.teaches(a.table) && !example.teaches(b.table)) continue;
    if (!example.teaches_plain_joins && !c.is_derived()) continue;
    const auto match =
        std::ranges::find_if(truth.joins, [&](const TrueJoin& join) { return verdicts.is_same(join, a, b); });
    bool right = match != truth.joins.end();
    // Where the author needed a program, a chance overlap of the columns as they are is not their join.
    if (right && (match->from.derived || match->to.derived) && !c.is_derived() && c.overlap.row_match < 0.3)
      right = false;
    for (auto join = match; right && join != truth.joins.end(); ++join) {
      if (verdicts.is_same(*join, a, b)) proposed.insert(&*join);
    }
    // A key that stands for the true one is no mistake, and no example either: it is often unique only by chance.
    const auto is_as_labelled = [&](const TrueJoin& join) {
      return std::set{raw_end(join.from), raw_end(join.to)} == std::set{a, b};
    };
    if (right && std::ranges::none_of(truth.joins, is_as_labelled)) continue;
    if (!right && is_listed(truth.unjudged, a, b)) continue;
    const std::string crowd = truth.repository + b.table + join_texts({b.columns.begin(), b.columns.end()}, "");
    samples.push_back({std::move(c.features), right, example.is_real(), example.fold, example.is_variation,
                       Sample::Crowd{hash_text(truth.repository), hash_text(crowd) + right}});
  }
}

}  // namespace

Sampler::Sampler(const Example& example, const Lexicon& lexicon)
    : example_(example), states_(std::make_shared<const TrueStates>(example, lexicon)) {}

Samples Sampler::first_pass() {
  Samples samples;
  for (std::size_t table = 0; table < example_.tables.size(); ++table) {
    // The search scores a step against the other tables both as read and as prepared.
    add_reshape_samples(example_, *states_, table, table % 2 == 0 ? states_->as_prepared : states_->as_read, samples,
                        proposed_steps_);
  }
  add_append_samples(example_, states_->catalog.lexicon(), samples[kAppendModel]);
  // Only an example with joins to learn from needs its tables again.
  if (!example_.truth.judge_joins || example_.tables.size() < 2) {
    states_.reset();
    return samples;
  }
  plain_joins_ = propose_joins(states_->catalog, states_->as_prepared);
  add_join_samples(example_, *states_, plain_joins_, samples[kJoinModel], proposed_joins_);
  return samples;
}

Samples Sampler::second_pass(const ModelSet& models) {
  Samples samples;
  const std::shared_ptr<const TrueStates> states = std::move(states_);
  if (!states) return samples;
  models.score(kJoinModel, plain_joins_);
  add_join_samples(example_, *states, propose_derived_joins(states->catalog, states->as_prepared, plain_joins_),
                   samples[Derive::info.name], proposed_joins_);
  drop_ruled_out(plain_joins_);
  add_schema_features(states->catalog, plain_joins_);
  add_join_samples(example_, *states, std::move(plain_joins_), samples[kSchemaModel], proposed_joins_);
  return samples;
}

void Sampler::count_into(Reaches& reaches) const {
  const auto count = [&](std::string_view kind, bool is_proposed) {
    ++reaches[kind].truths;
    reaches[kind].proposed += is_proposed;
  };
  for (const auto& [name, table] : example_.truth.tables) {
    if (!table.or_steps.empty() || example_.truth.may_unpivot.contains(name)) continue;
    for (const TrueStep& step : table.steps) count(operation_kind(step.operation), proposed_steps_.contains(&step));
  }
  if (!example_.truth.judge_joins) return;
  for (const TrueJoin& join : example_.truth.joins)
    count(join.from.derived || join.to.derived ? Derive::info.name : kJoinModel, proposed_joins_.contains(&join));
}

}  // namespace autoprep
