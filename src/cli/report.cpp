#include "report/report.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/log.hpp"
#include "cli/review.hpp"
#include "report/findings.hpp"

namespace autoprep::cli {
namespace {

ExitCode run_report(const Arguments& arguments) {
  const Review review = review_from(arguments);
  const std::vector<TableSurvey>& tables = review.survey.tables;
  if (!tables.empty() &&
      std::ranges::none_of(tables, [](const TableSurvey& table) { return table.read.has_value(); })) {
    throw InputError(tables.front().error);
  }
  const CheckResult check = check_plan(review.plan, review.survey);
  const std::string title = std::filesystem::canonical(review.root / ".").filename().string();
  write_output(arguments.text("--output"), plan_as_report(review.plan, review.survey, check, title));
  if (check.failed()) log_warning(check_verdict(check) + " The report gives the reasons.");
  return kDone;
}

}  // namespace

Command report_command() {
  return {"report",
          "Show a plan as one HTML page, with its schema, steps and match rates",
          review_options(),
          {"autoprep report plan.json project/ -o report.html"},
          run_report};
}

}  // namespace autoprep::cli
