#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "autoprep/autoprep.hpp"
#include "base/error.hpp"
#include "base/log.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/help.hpp"

namespace autoprep::cli {
namespace {

using Words = std::vector<std::string>;

constexpr long kMostThreads = 1024;
// CLI11 takes a word such as [2023] for a list. This byte, which no word can hold, hides its last bracket.
constexpr char kBracketMask = '\0';

void declare_option(CLI::App& app, const Option& option) {
  const std::string names = option.short_name.empty() ? option.name : option.short_name + "," + option.name;
  if (!is_positional(option) && option.value.empty()) {
    app.add_flag(names)->disable_flag_override();
    return;
  }
  CLI::Option* const declared = app.add_option(names)->take_all();
  if (is_positional(option) && option.repeated) declared->expected(1, -1)->allow_extra_args();
}

void check_values(const Option& option, const Words& values) {
  if (!is_positional(option) && option.value.empty()) return;
  if (values.size() > 1 && !option.repeated) throw UsageError(option.name + " is given more than once.");
  for (const std::string& value : values) {
    if (value.empty()) throw UsageError(option.name + " is given an empty value.");
    if (option.choices.empty() || std::ranges::find(option.choices, value) != option.choices.end()) continue;
    throw UsageError(option.name + " takes one of " + join_texts(option.choices, ", ") + ", not " + in_quotes(value) +
                     ".");
  }
}

std::string unmasked(std::string word) {
  std::erase(word, kBracketMask);
  return word;
}

void refuse_extras(const Words& extras, const std::vector<Option>& options) {
  Words names;
  for (const Option& option : options) {
    if (!is_positional(option)) names.push_back(option.name);
  }
  for (const std::string& word : extras) {
    if (word == "--") continue;
    if (!word.starts_with('-')) throw UsageError(in_quotes(unmasked(word)) + " is one argument too many.");
    const std::string name = unmasked(word.substr(0, word.find('=')));
    throw UsageError("there is no option " + name + "." + suggest_name(name, names));
  }
}

Arguments parse_arguments(const std::vector<Option>& options, Words words) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  for (const Option& option : options) declare_option(app, option);
  for (std::string& word : words) {
    // CLI11 would take the next word for the value.
    if (word.starts_with("--") && word.find('=') == word.size() - 1) throw UsageError(word + " needs a value.");
    if (word.ends_with(']')) word += kBracketMask;
  }
  std::ranges::reverse(words);
  try {
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    const std::string cause = error.what();
    throw UsageError(cause.ends_with("missing") ? cause.substr(0, cause.find(':')) + " needs a value." : cause + ".");
  }
  refuse_extras(app.remaining(), options);

  Arguments arguments;
  for (const Option& option : options) {
    if (!option.fallback.empty()) arguments.fallbacks[option.name] = option.fallback;
    for (const std::string& value : app.get_option(option.name)->results()) {
      arguments.given[option.name].push_back(unmasked(value));
    }
  }
  return arguments;
}

ExitCode run_command(const Command& command, Words words) {
  const std::vector<Option> options = options_of(command);
  const Arguments arguments = parse_arguments(options, std::move(words));
  if (arguments.has("--help")) {
    write_output("", command_help(command));
    return kDone;
  }
  for (const Option& option : options) {
    if (option.required && !arguments.has(option.name)) throw UsageError(option_label(option) + " is missing.");
    check_values(option, arguments.list(option.name));
  }
  if (arguments.has("--quiet") && arguments.has("--verbose")) throw UsageError("give --quiet or --verbose, not both.");
  if (arguments.has("--quiet")) set_verbosity(Verbosity::quiet);
  show_progress(!arguments.has("--quiet"));
  if (arguments.has("--verbose")) set_verbosity(Verbosity::verbose);
  set_threads(static_cast<std::size_t>(arguments.integer("--threads", 0, kMostThreads)));
  return command.run(arguments);
}

// The first word that is neither one of the common options nor its value.
Words::iterator command_word(Words& words) {
  auto word = words.begin();
  for (; word != words.end() && word->starts_with('-'); ++word) {
    if (*word == "--threads" && word + 1 != words.end()) ++word;
  }
  return word;
}

ExitCode run_without_command(const Words& words, const std::vector<Command>& commands) {
  if (words == Words{"--version"}) {
    write_output("", "autoprep " + version() + " (models " + Models::embedded_identity() + ")\n");
  } else if (words == Words{"--help"} || words == Words{"-h"}) {
    write_output("", program_help(commands));
  } else {
    throw UsageError("name a command, as in `autoprep predict project/`. See `autoprep --help`.");
  }
  return kDone;
}

ExitCode run_program(Words words) {
  if (!words.empty() && words.front() == "help") words.front() = "--help";
  const std::vector<Command> commands = all_commands();
  const auto word = command_word(words);
  if (word == words.end()) return run_without_command(words, commands);
  const auto command = std::ranges::find(commands, *word, &Command::name);
  if (command == commands.end()) {
    Words names(commands.size());
    std::ranges::transform(commands, names.begin(), &Command::name);
    throw UsageError("there is no command " + in_quotes(*word) + "." + suggest_name(*word, names) +
                     " See `autoprep --help`.");
  }
  words.erase(word);
  try {
    return run_command(*command, std::move(words));
  } catch (const UsageError& error) {
    throw UsageError(std::string(error.what()) + " See `autoprep " + command->name + " --help`.");
  }
}

}  // namespace
}  // namespace autoprep::cli

int main(int argc, char** argv) {
  autoprep::ignore_write_signals();
  try {
    return autoprep::cli::run_program({argv + 1, argv + argc});
  } catch (const autoprep::UsageError& error) {
    autoprep::log_error(error.what());
    return autoprep::cli::kWrongUsage;
  } catch (const std::exception& error) {
    autoprep::log_error(autoprep::cli::failure_message(error));
    return autoprep::cli::kBadInput;
  }
}
