#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "plan/plan.hpp"
#include "train/corpus.hpp"

namespace autoprep {

struct Tally {
  std::size_t truth = 0;
  std::size_t found = 0;
  std::size_t right = 0;

  double precision() const;
  double recall() const;
  double f1() const;
};

// How plans compare with one set of labels.
struct Judgement {
  std::map<std::string_view, Tally> steps;  // By operator: the paper's, and the others.
  std::map<std::string_view, Tally> tidyings;
  Tally appends;
  Tally joins;
  std::vector<std::pair<double, bool>> join_confidences;
  std::vector<std::string> misses;
  std::size_t exact_cases = 0;
  std::size_t tables = 0;
  std::size_t unwanted_new_steps = 0;  // Tables with a step beyond the paper's that none of their right answers has.

  void add(const std::string& case_name, const Truth& truth, const Plan& plan);
  Tally transforms() const;
  Tally all_tidyings() const;
  // The expected calibration error over ten bins.
  double calibration_error() const;
};

struct Evaluation {
  Judgement reviewed;
  Judgement authored;
  std::size_t cases = 0;
  std::size_t failed = 0;
  std::size_t kou_fell_back = 0;
  std::size_t proven_optimal = 0;
};

// Judges the plan that `predict_case` gives for each case. One that throws an InputError counts as an empty plan.
Evaluation evaluate_cases(const std::vector<Case>& cases, const std::function<Plan(std::size_t)>& predict_case);

// The paper's figures as a table, then as one line of JSON.
std::string format_evaluation(const Evaluation& evaluation, bool with_misses);

}  // namespace autoprep
