#include "cli/command.hpp"
#include "train/eval/metrics.hpp"

namespace autoprep::cli {
namespace {

ExitCode run_eval(const Arguments& arguments) {
  const PredictOptions options = predict_options_from(arguments);
  const Models models = models_from(arguments);
  const std::vector<Case> cases = read_corpus(arguments.text("CORPUS"));
  const Evaluation evaluation =
      evaluate_cases(cases, [&](std::size_t i) { return predict(read_project({cases[i].tables()}), models, options); });
  write_output("", format_evaluation(evaluation, arguments.has("--misses")));
  return kDone;
}

}  // namespace

Command eval_command() {
  std::vector<Option> options = search_options();
  options.insert(options.begin(),
                 {.name = "CORPUS", .help = "A folder of cases, each with tables/ and truth.json", .required = true});
  options.push_back({.name = "--misses", .help = "List what each plan got wrong"});
  return {
      .name = "eval",
      .summary = "Print the precision, recall and F1 of the plans for a corpus",
      .options = std::move(options),
      .examples = {"autoprep eval our-projects/ --models our-models/ --misses"},
      .run = run_eval,
  };
}

}  // namespace autoprep::cli
