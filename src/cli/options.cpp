// The options that the predicting commands share.

#include <algorithm>

#include "cli/command.hpp"

namespace autoprep::cli {
namespace {

constexpr long kDeepestSearch = 4;

// Each is a setting of set_override, spelled as an option.
std::vector<Option> override_options() {
  return {
      {.name = "--encoding", .value = "NAME", .help = "The text files' encoding, such as UTF-8 or windows-1252"},
      {.name = "--delimiter", .value = "CHAR", .help = "What separates the cells of text files: a character, or tab"},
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
       .help = "precise scores steps again against the tables that were chosen; optimistic searches once",
       .choices = mode_names(),
       .fallback = "precise"},
      {.name = "--solver",
       .value = "SOLVER",
       .help = "How the graph of steps and joins is searched",
       .choices = solver_names(),
       .fallback = "refined"},
      {.name = "--depth", .value = "N", .help = "The most steps for one table, from 1 to 4", .fallback = "2"},
      {.name = "--min-probability",
       .value = "P",
       .help = "Leave out steps and joins that are less sure than this",
       .fallback = "0"},
      {.name = "--models", .value = "DIR", .help = "Use the models that `autoprep train` wrote into this folder"},
  };
}

PredictOptions predict_options_from(const Arguments& arguments) {
  PredictOptions options;
  options.mode = mode_named(arguments.text("--mode"));
  options.solver = solver_named(arguments.text("--solver"));
  options.depth = static_cast<int>(arguments.integer("--depth", 1, kDeepestSearch));
  options.min_probability = arguments.number("--min-probability", 0, 1);
  return options;
}

Models models_from(const Arguments& arguments) {
  return arguments.has("--models") ? Models::load(arguments.text("--models")) : Models::embedded();
}

std::vector<Option> request_options() {
  std::vector<Option> options = search_options();
  options.push_back({.name = "--hints", .value = "FILE", .help = "Use these hints, not the project's autoprep.json"});
  for (Option& option : override_options()) options.push_back(std::move(option));
  options.push_back(
      {.name = "--include", .value = "GLOB", .help = "Read only the files and sheets that match", .repeated = true});
  options.push_back(
      {.name = "--exclude", .value = "GLOB", .help = "Leave out the files and sheets that match", .repeated = true});
  options.push_back({.name = "--skip-unreadable", .help = "Go on without files that can't be read, and list them"});
  return options;
}

Request request_from(const Arguments& arguments) {
  Request request;
  request.search = predict_options_from(arguments);
  request.hints = arguments.text("--hints");
  for (const Option& option : override_options()) {
    std::string setting = option.name.substr(2);
    std::ranges::replace(setting, '-', '_');
    if (arguments.has(option.name)) set_override(request.read.overrides, setting, arguments.text(option.name));
  }
  request.read.include = arguments.list("--include");
  request.read.exclude = arguments.list("--exclude");
  request.read.skip_unreadable = arguments.has("--skip-unreadable");
  return request;
}

}  // namespace autoprep::cli
