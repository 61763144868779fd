#include "run/check.hpp"

#include <sstream>

#include "base/log.hpp"
#include "cli/review.hpp"
#include "export/export.hpp"
#include "report/findings.hpp"

namespace autoprep::cli {
namespace {

ExitCode run_check(const Arguments& arguments) {
  const double tolerance = arguments.number("--tolerance", 0, 1);
  const Review review = review_from(arguments);
  CheckResult result = check_plan(review.plan, review.survey, tolerance);
  if (arguments.has("--for"))
    check_for_target(review.root, review.stored, review.plan, review.survey, arguments.text("--for"), result);
  const std::string format = arguments.text("--format");
  write_output(arguments.text("--output"), format == "text"   ? findings_as_text(result)
                                           : format == "json" ? findings_as_json(result, review.survey)
                                                              : findings_as_junit(result));
  if (arguments.has("--output")) log_info(check_verdict(result));
  return result.failed() ? kCheckFailed : kDone;
}

}  // namespace

Command check_command() {
  std::vector<Option> options = review_options();
  options.push_back({.name = "--format",
                     .value = "FORMAT",
                     .help = "text for people, json for programs, junit for CI servers",
                     .choices = {"text", "json", "junit"},
                     .fallback = "text"});
  options.push_back({.name = "--tolerance",
                     .value = "SHARE",
                     .help = "How far a match rate may fall, from 0 to 1",
                     .fallback = (std::ostringstream() << kDefaultTolerance).str()});
  options.push_back({.name = "--for",
                     .value = "TARGET",
                     .help = "Also fail on what this target's exported code can't take",
                     .choices = export_targets()});
  return {"check",
          "Hold a plan against today's data, and exit 1 if it no longer fits",
          std::move(options),
          {"autoprep check plan.json project/", "autoprep check plan.json project/ --format junit -o check.xml"},
          run_check};
}

}  // namespace autoprep::cli
