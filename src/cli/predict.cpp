#include "base/files.hpp"
#include "base/log.hpp"
#include "base/phrases.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "plan/plan_json.hpp"
#include "plan/whole.hpp"
#include "read/layout/left_out.hpp"
#include "report/text.hpp"
#include "run/apply.hpp"

namespace autoprep::cli {
namespace {

ExitCode run_predict(const Arguments& arguments) {
  const std::vector<std::string> words = arguments.list("PATH");
  const std::vector<std::filesystem::path> paths(words.begin(), words.end());
  const Request request = request_from(arguments);
  const Plan plan = predict_paths(paths, request, models_from(arguments));
  for (const std::string& warning : plan.warnings) log_warning(warning);

  for (const TablePlan& table : plan.tables) {
    const std::string left_out = left_out_in_brief(table.source.notes);
    if (!left_out.empty())
      log_info(printable(table.source.path + ": table " + in_quotes(table.name) + ": " + left_out + "."));
  }
  for (const TablePlan& table : whole_plan(plan).tables) {
    for (const Step& step : table.steps) {
      const Names totals = columns_in_role(step.operation, Field::drops);
      if (totals.empty() || is_tidying(step.operation)) continue;
      log_info(printable("table " + in_quotes(table.name) + ": left out " + describe_names(totals) +
                         (totals.size() == 1 ? ", which adds" : ", which add") + " up the unpivoted columns."));
    }
  }
  const std::string output = arguments.text("--output");
  if (!output.empty()) {
    auto inputs = plan_inputs(plan, project_root(paths));
    if (const auto hints = hints_file(paths, request)) inputs.push_back(*hints);
    refuse_overwrite({output}, inputs);
  }
  write_output(output, arguments.text("--format") == "text" ? plan_as_text(plan) : format_plan(plan));
  return kDone;
}

}  // namespace

Command predict_command() {
  std::vector<Option> options{
      {.name = "PATH",
       .help = "A folder of tables, searched recursively, or files",
       .required = true,
       .repeated = true},
      {.name = "--output", .value = "FILE", .help = "Write the plan here, not to standard output", .short_name = "-o"},
      {.name = "--format",
       .value = "FORMAT",
       .help = "json for programs, text for people",
       .choices = {"json", "text"},
       .fallback = "json"},
  };
  for (Option& option : request_options()) options.push_back(std::move(option));
  return {"predict",
          "Predict how each table is reshaped and how the tables join",
          std::move(options),
          {"autoprep predict project/ --format text", "autoprep predict project/ -o plan.json"},
          run_predict};
}

}  // namespace autoprep::cli
