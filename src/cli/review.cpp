#include "cli/review.hpp"

#include "base/files.hpp"
#include "plan/whole.hpp"
#include "run/apply.hpp"
#include "run/new_parts.hpp"

namespace autoprep::cli {

std::vector<Option> review_options() {
  return {{.name = "PLAN", .help = "The plan's file, or - for standard input", .required = true},
          {.name = "PROJECT", .help = "The folder that holds the tables", .required = true},
          {.name = "--output", .value = "FILE", .help = "Write here, not to standard output", .short_name = "-o"}};
}

Review review_from(const Arguments& arguments) {
  Review review{.stored = load_plan(arguments.text("PLAN"))};
  review.root = existing_root(arguments.text("PROJECT"));
  review.plan = with_new_parts(review.stored, review.root);
  if (arguments.has("--output")) {
    std::vector<std::filesystem::path> inputs = plan_inputs(review.plan, review.root);
    inputs.emplace_back(arguments.text("PLAN"));
    refuse_overwrite({arguments.text("--output")}, inputs);
  }
  review.plan = whole_plan(review.plan);
  review.survey = survey_project(review.root, review.plan);
  return review;
}

}  // namespace autoprep::cli
