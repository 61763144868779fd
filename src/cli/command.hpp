#pragma once

#include <exception>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "api/request.hpp"
#include "plan/plan.hpp"
#include "predict/predict.hpp"
#include "read/source/options.hpp"

// A subcommand as plain data. The parser, the help, the man page and shell completion are all made from these.
namespace autoprep::cli {

enum ExitCode { kDone = 0, kCheckFailed = 1, kWrongUsage = 2, kBadInput = 3 };

struct Option {
  std::string name;   // "--output", or "PLAN" for a positional argument.
  std::string value;  // "FILE"; empty for a flag or a positional argument.
  std::string help;
  std::string short_name;  // "-o".
  std::vector<std::string> choices;
  std::string fallback;  // The value when the option is not given.
  bool required = false;
  bool repeated = false;
};

// What the user typed, by option name.
struct Arguments {
  std::map<std::string, std::vector<std::string>> given;
  std::map<std::string, std::string> fallbacks;

  bool has(const std::string& name) const;
  // The option's value, its fallback, or empty.
  std::string text(const std::string& name) const;
  std::vector<std::string> list(const std::string& name) const;
  // These throw a UsageError for a value outside low to high.
  long integer(const std::string& name, long low, long high) const;
  double number(const std::string& name, double low, double high) const;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Option> options;  // Besides --threads, --quiet and --verbose, which every command has.
  std::vector<std::string> examples;
  std::function<ExitCode(const Arguments&)> run;
};

// One file for each.
Command predict_command();
Command apply_command();
Command check_command();
Command report_command();
Command export_command();
Command schema_command();
Command batch_command();
Command train_command();
Command eval_command();
Command completion_command();
Command man_command();

// The plan in a file, or on standard input for "-".
Plan load_plan(const std::string& path);
// Writes to a file, whole or not at all, or to standard output if the path is empty or "-". A closed pipe is no error.
void write_output(const std::string& path, std::string_view bytes);

// What to tell the user about an exception of any kind.
std::string failure_message(const std::exception& error);

// --mode, --solver, --depth, --min-probability and --models.
std::vector<Option> search_options();
PredictOptions predict_options_from(const Arguments& arguments);
Models models_from(const Arguments& arguments);

// The search options, --hints and the options for reading tables.
std::vector<Option> request_options();
Request request_from(const Arguments& arguments);

}  // namespace autoprep::cli
