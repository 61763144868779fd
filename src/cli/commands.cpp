#include "cli/commands.hpp"

#include "base/text.hpp"

namespace autoprep::cli {

std::vector<Command> all_commands() {
  // One line for each, in the order of the help.
  std::vector<Command> commands;
  commands.push_back(predict_command());
  commands.push_back(apply_command());
  commands.push_back(report_command());
  commands.push_back(check_command());
  commands.push_back(export_command());
  commands.push_back(schema_command());
  commands.push_back(train_command());
  commands.push_back(eval_command());

  commands.push_back(batch_command());
  commands.push_back(completion_command());
  commands.push_back(man_command());
  return commands;
}

std::vector<Option> common_options() {
  return {
      {.name = "--threads", .value = "N", .help = "Threads to use; 0 for one on each core", .fallback = "0"},
      {.name = "--quiet", .help = "Log errors only", .short_name = "-q"},
      {.name = "--verbose", .help = "Log details too", .short_name = "-v"},
      {.name = "--help", .help = "Show the command's help", .short_name = "-h"},
  };
}

std::vector<Option> options_of(const Command& command) {
  std::vector<Option> options = command.options;
  for (Option& option : common_options()) options.push_back(std::move(option));
  return options;
}

bool is_positional(const Option& option) { return !option.name.starts_with('-'); }

std::string synopsis(const Command& command) {
  std::string text = command.name;
  for (const Option& option : command.options) {
    if (is_positional(option)) {
      text += option.required ? " " + option_label(option) : " [" + option_label(option) + "]";
    } else if (option.required) {
      text += " " + (option.short_name.empty() ? option.name : option.short_name) + " " + option.value;
    }
  }
  return text + " [OPTION...]";
}

std::string option_label(const Option& option) {
  if (is_positional(option)) return option.name + (option.repeated ? "..." : "");
  const std::string value = option.choices.empty() ? option.value : join_texts(option.choices, "|");
  return (option.short_name.empty() ? "" : option.short_name + ", ") + option.name + (value.empty() ? "" : " " + value);
}

std::string option_help(const Option& option) {
  std::string help = option.help;
  if (help.ends_with('.')) help.pop_back();
  if (!option.fallback.empty()) help += " (default: " + option.fallback + ")";
  if (option.repeated && !is_positional(option)) help += " (may be repeated)";
  return help;
}

}  // namespace autoprep::cli
