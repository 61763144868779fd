// The options that the predicting commands share.

#include <algorithm>

#include "autoprep/autoprep.hpp"
#include "cli/command.hpp"

namespace autoprep::cli {
namespace {

// Each is a setting of set_override, spelled as an option.
std::vector<Option> override_options() {
  return {
      {.name = "--encoding", .value = "NAME", .help = "The text files' encoding, such as UTF-8 or windows-1252"},
      {.name = "--delimiter", .value = "CHAR", .help = "What separates the cells of text files: a character, or tab"},
      {.name = "--quote", .value = "CHAR", .help = "What encloses the cells of text files: double, single or none"},
      {.name = "--header-row", .value = "N", .help = "The row that holds the header, from 1; 0 for no header"},
      {.name = "--decimal", .value = "MARK", .help = "The decimal mark: . or ,"},
      {.name = "--date-order", .value = "ORDER", .help = "The order of day, month and year: dmy, mdy or ymd"},
  };
}

}  // namespace

std::vector<Option> search_options() {
  return {
      {.name = "--mode",
       .value = "MODE",
       .help = "optimistic searches once; precise prunes, scores and searches again until the plan settles",
       .choices = mode_names(),
       .fallback = "precise"},
      {.name = "--solver",
       .value = "SOLVER",
       .help = "How the graph of steps and joins is searched",
       .choices = solver_names(),
       .fallback = "refined"},
      {.name = "--depth",
       .value = "N",
       .help = "The most unpivots, pivots, transposes and derived keys for one table, from 1 to 4",
       .fallback = "2"},
      {.name = "--min-probability",
       .value = "P",
       .help = "Leave out steps and joins that are less sure than this",
       .fallback = "0"},
      {.name = "--models", .value = "DIR", .help = "Use the models that `autoprep train` wrote into this folder"},
  };
}

PredictOptions predict_options_from(const Arguments& arguments) { return request_from(arguments).search; }

Models models_from(const Arguments& arguments) { return models_in(arguments.text("--models")); }

std::vector<Option> request_options() {
  std::vector<Option> options = search_options();
  options.push_back({.name = "--hints", .value = "FILE", .help = "Use these hints, not the project's autoprep.json"});
  options.push_back({.name = "--plan-version",
                     .value = "N",
                     .help = "With 1, keep to what older releases can run, and say what is left undone",
                     .choices = {"1", "2"}});
  for (Option& option : override_options()) options.push_back(std::move(option));
  options.push_back(
      {.name = "--include", .value = "GLOB", .help = "Read only the files and sheets that match", .repeated = true});
  options.push_back(
      {.name = "--exclude", .value = "GLOB", .help = "Leave out the files and sheets that match", .repeated = true});
  options.push_back({.name = "--skip-unreadable", .help = "Go on without files that can't be read, and list them"});
  return options;
}

Request request_from(const Arguments& arguments) {
  PredictSettings settings{.mode = arguments.text("--mode"),
                           .solver = arguments.text("--solver"),
                           .depth = static_cast<int>(arguments.integer("--depth", 1, kDeepestSearch)),
                           .min_probability = arguments.number("--min-probability", 0, 1),
                           .hints = arguments.text("--hints"),
                           .include = arguments.list("--include"),
                           .exclude = arguments.list("--exclude"),
                           .skip_unreadable = arguments.has("--skip-unreadable")};
  if (arguments.has("--plan-version"))
    settings.plan_version = static_cast<int>(arguments.integer("--plan-version", 1, 2));
  for (const Option& option : override_options()) {
    std::string setting = option.name.substr(2);
    std::ranges::replace(setting, '-', '_');
    if (arguments.has(option.name)) settings.overrides[setting] = arguments.text(option.name);
  }
  return make_request(settings);
}

}  // namespace autoprep::cli
