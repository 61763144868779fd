// Counts right, missed and extra steps and joins, as the paper does.

#include "train/eval/metrics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <sstream>

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "plan/plan_json.hpp"
#include "train/verdict.hpp"

namespace autoprep {
namespace {

std::vector<Step> steps_in(const Plan& plan, const std::string& table) {
  const auto found = std::ranges::find(plan.tables, table, &TablePlan::name);
  return found == plan.tables.end() ? std::vector<Step>() : found->steps;
}

template <typename AnyStep>
std::string brief_steps(const std::vector<AnyStep>& steps) {
  std::vector<std::string> words;
  for (const AnyStep& step : steps) {
    words.emplace_back(operation_name(step.operation));
    for (const FieldColumns& own : columns_by_field(step.operation)) {
      if (own.is_list && own.field.role == Field::reads) words.back() += " of " + counted(own.names.size(), "column");
    }
  }
  return words.empty() ? "nothing" : join_texts(words, " and ");
}

std::string brief_end(const RawEnd& end) {
  return end.table + " [" + join_texts({end.columns.begin(), end.columns.end()}, ", ") + "]";
}

bool is_hit(const TrueStep& truth, const Step& step, const Lineage& lineage) {
  // Subtitles stand in one column or another.
  return is_true_step(truth, step.operation, lineage) ||
         (std::holds_alternative<Subtitles>(truth.operation) && std::holds_alternative<Subtitles>(step.operation));
}

// Steps are compared with whichever of the right answers they fit best. Where no step is right too, a right one counts
// neither way.
void judge_table(const std::string& name, const Truth& truth, const Plan& plan, Judgement& result) {
  const TrueTable& table = truth.tables.at(name);
  std::vector<Step> steps = steps_in(plan, name);
  const Lineage lineage(steps);
  std::erase_if(steps, [&](const Step& step) { return !is_judged(table, step.operation); });
  ++result.tables;
  if (truth.may_unpivot.contains(name) && steps.size() == 1 && operation_kind(steps[0].operation) == Unpivot::info.name)
    return;
  std::vector<std::vector<TrueStep>> answers = table.or_steps;
  answers.insert(answers.begin(), table.steps);
  result.unwanted_new_steps += std::ranges::any_of(steps, [&](const Step& step) {
    const auto allows = [&](const std::vector<TrueStep>& answer) {
      return std::ranges::any_of(answer, [&](const TrueStep& own) { return is_hit(own, step, lineage); });
    };
    return info_of(step.operation).plan_version > 1 && std::ranges::none_of(answers, allows);
  });
  const auto hits = [&](std::vector<TrueStep> answer) {
    std::erase_if(answer, [&](const TrueStep& own) {
      return std::ranges::none_of(steps, [&](const Step& step) { return is_hit(own, step, lineage); });
    });
    return answer;
  };
  const auto merit = [&](const std::vector<TrueStep>& answer) {
    const std::size_t right = hits(answer).size();
    return std::tuple(right == answer.size() && right == steps.size(), right, answer.empty());
  };
  const std::vector<TrueStep>& best = *std::ranges::max_element(answers, {}, merit);
  const bool is_exact = std::get<0>(merit(best));
  if (is_exact && std::ranges::any_of(answers, &std::vector<TrueStep>::empty)) return;
  const auto tally = [&](const Operation& operation) -> Tally& {
    return (is_tidying(operation) ? result.tidyings : result.steps)[operation_kind(operation)];
  };
  for (const TrueStep& step : best) ++tally(step.operation).truth;
  for (const Step& step : steps) ++tally(step.operation).found;
  for (const TrueStep& step : hits(best)) ++tally(step.operation).right;
  if (!is_exact) result.misses.push_back(name + ": " + brief_steps(steps) + ", the author's " + brief_steps(best));
}

void judge_appends(const std::vector<std::set<std::string>>& truth, const Plan& plan, Judgement& result) {
  std::vector<std::set<std::string>> open = truth;
  result.appends.truth += truth.size();
  for (const Append& append : plan.appends) {
    const std::size_t right = std::erase(open, std::set(append.tables.begin(), append.tables.end()));
    ++result.appends.found;
    result.appends.right += right;
    if (right == 0) result.misses.push_back("extra append of " + join_texts(append.tables, ", "));
  }
  for (const auto& parts : open)
    result.misses.push_back("missed append of " + join_texts({parts.begin(), parts.end()}, ", "));
}

Tally sum_of_tallies(const std::map<std::string_view, Tally>& tallies) {
  Tally all;
  for (const auto& [name, tally] : tallies)
    all = {all.truth + tally.truth, all.found + tally.found, all.right + tally.right};
  return all;
}

bool is_derived_key(const Plan& plan, const JoinEnd& end) {
  return std::ranges::any_of(steps_in(plan, end.table), [&](const Step& step) {
    const auto* derive = std::get_if<Derive>(&step.operation);
    return derive != nullptr && std::ranges::count(end.columns, derive->column) > 0;
  });
}

void add_derived_ends(const TrueJoin& join, std::set<RawEnd>& ends) {
  for (const TrueEnd* end : {&join.from, &join.to}) {
    if (end->derived) ends.insert(raw_end(*end));
  }
}

// A derived key counts as right when its join does, whatever the program.
void judge_joins(const Truth& truth, const Plan& plan, Judgement& result) {
  const JoinVerdicts verdicts(truth);
  std::vector<TrueJoin> open = truth.joins;
  std::set<RawEnd> true_strings, right_strings, used_strings, excused;
  for (const TrueJoin& join : truth.joins) add_derived_ends(join, true_strings);
  // No author's label covers a link table.
  const auto is_read = [&](const JoinEnd& end) {
    return std::ranges::count(plan.tables, end.table, &TablePlan::name) > 0;
  };
  for (const Join& join : plan.joins) {
    if (!is_read(join.from) || !is_read(join.to)) continue;
    const auto raw = [&](const JoinEnd& end) {
      RawEnd behind{end.table, Lineage(steps_in(plan, end.table)).behind(end.columns)};
      if (is_derived_key(plan, end)) used_strings.insert(behind);
      return behind;
    };
    const RawEnd a = raw(join.from);
    const RawEnd b = raw(join.to);
    const auto match =
        std::ranges::find_if(open, [&](const TrueJoin& wanted) { return verdicts.is_same(wanted, a, b); });
    const bool right = match != open.end();
    if (right) {
      add_derived_ends(*match, right_strings);
      open.erase(match);
    }
    const bool judged = right || !is_listed(truth.unjudged, a, b);
    if (judged) result.join_confidences.emplace_back(to_four_places(join.probability), right);
    result.joins.found += judged;
    result.joins.right += right;
    if (judged && !right) {
      result.misses.push_back("extra join " + brief_end(a) + " - " + brief_end(b));
    } else {
      excused.insert({a, b});
    }
  }
  for (const TrueJoin& join : open)
    result.misses.push_back("missed join " + brief_end(raw_end(join.from)) + " - " + brief_end(raw_end(join.to)));
  result.joins.truth += truth.joins.size();
  Tally& strings = result.steps[Derive::info.name];
  strings.truth += true_strings.size();
  strings.right += right_strings.size();
  strings.found += right_strings.size() +
                   std::ranges::count_if(used_strings, [&](const RawEnd& end) { return !excused.contains(end); });
}

}  // namespace

double Tally::precision() const { return ratio(right, found); }
double Tally::recall() const { return ratio(right, truth); }
double Tally::f1() const { return ratio(2 * right, found + truth); }

void Judgement::add(const std::string& case_name, const Truth& truth, const Plan& plan) {
  const std::size_t known_misses = misses.size();
  for (const auto& [name, table] : truth.tables) judge_table(name, truth, plan, *this);
  if (truth.judge_joins) judge_joins(truth, plan, *this);
  if (truth.appends) judge_appends(*truth.appends, plan, *this);
  exact_cases += misses.size() == known_misses && !plan.tables.empty();
  for (std::size_t i = known_misses; i < misses.size(); ++i) misses[i].insert(0, case_name + ": ");
}

Tally Judgement::transforms() const { return sum_of_tallies(steps); }
Tally Judgement::all_tidyings() const { return sum_of_tallies(tidyings); }

double Judgement::calibration_error() const {
  std::array<double, 10> bins{};
  for (const auto& [probability, right] : join_confidences) {
    bins[std::min<std::size_t>(static_cast<std::size_t>(probability * 10), 9)] += probability - (right ? 1 : 0);
  }
  double error = 0;
  for (const double bin : bins) error += std::abs(bin);
  return ratio(error, join_confidences.size());
}

Evaluation evaluate_cases(const std::vector<Case>& cases, const std::function<Plan(std::size_t)>& predict_case) {
  std::vector<Plan> plans(cases.size());
  parallel_for(cases.size(), [&](std::size_t i) {
    try {
      plans[i] = predict_case(i);
    } catch (const InputError& error) {
      log_warning(cases[i].folder.string() + ": no plan: " + error.what());
    }
  });
  Evaluation evaluation{.cases = cases.size()};
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const std::string name = cases[i].folder.filename().string();
    evaluation.reviewed.add(name, cases[i].reviewed, plans[i]);
    evaluation.authored.add(name, cases[i].authored, plans[i]);
    evaluation.failed += plans[i].tables.empty();
    evaluation.kou_fell_back += plans[i].search.kou_fell_back;
    evaluation.proven_optimal += plans[i].search.proven_optimal;
  }
  return evaluation;
}

std::string format_evaluation(const Evaluation& evaluation, bool with_misses) {
  const Judgement& judged = evaluation.reviewed;
  std::ostringstream out;
  out << std::fixed << std::setprecision(3);
  for (std::size_t i = 0; with_misses && i < judged.misses.size(); ++i) out << judged.misses[i] << '\n';
  const auto line = [&](std::string_view label, const Tally& tally) {
    out << std::left << std::setw(10) << label << std::right << std::setw(7) << tally.truth << std::setw(7)
        << tally.found << std::setw(7) << tally.right << std::setw(11) << tally.precision() << std::setw(8)
        << tally.recall() << std::setw(7) << tally.f1() << '\n';
  };
  out << "             true  found  right  precision  recall     F1\n";
  const auto lines = [&](bool of_tidyings) {
    const auto& tallies = of_tidyings ? judged.tidyings : judged.steps;
    for (const Operation& kind : all_operators()) {
      const std::string_view name = operation_name(kind);
      if (is_tidying(kind) != of_tidyings || operation_kind(kind) != name) continue;
      // The paper calls a derive a string transformation.
      line(name == Derive::info.name ? "string" : name, tallies.contains(name) ? tallies.at(name) : Tally());
    }
  };
  lines(false);
  line("transform", judged.transforms());
  lines(true);
  line("tidying", judged.all_tidyings());
  if (judged.appends.truth + judged.appends.found > 0) line("append", judged.appends);
  line("join", judged.joins);

  const auto figure = [&](const std::string& name, auto value) { out << ", \"" << name << "\": " << value; };
  out << "{\"cases\": " << evaluation.cases;
  figure("failed", evaluation.failed);
  figure("exact_projects", ratio(judged.exact_cases, evaluation.cases));
  for (const auto& [name, tally] : {std::pair<std::string, Tally>("transform", judged.transforms()),
                                    {"tidying", judged.all_tidyings()},
                                    {"join", judged.joins}}) {
    figure(name + "_precision", tally.precision());
    figure(name + "_recall", tally.recall());
    figure(name + "_f1", tally.f1());
  }
  figure("transform_f1_as_authored", evaluation.authored.transforms().f1());
  figure("join_f1_as_authored", evaluation.authored.joins.f1());
  figure("join_calibration_error", judged.calibration_error());
  figure("tables", judged.tables);
  figure("unwanted_new_steps", judged.unwanted_new_steps);
  figure("kou_fell_back", evaluation.kou_fell_back);
  figure("proven_optimal", evaluation.proven_optimal);
  out << "}\n";
  return out.str();
}

}  // namespace autoprep
