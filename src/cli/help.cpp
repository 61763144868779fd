#include "cli/help.hpp"

#include "cli/commands.hpp"

namespace autoprep::cli {
namespace {

// A label, and its text wrapped in a column that starts at `indent`.
std::string help_entry(const std::string& label, std::string_view text, std::size_t indent) {
  constexpr std::size_t kWidth = 100;
  std::string entry = "  " + label;
  entry += entry.size() + 2 <= indent ? std::string(indent - entry.size(), ' ') : "\n" + std::string(indent, ' ');
  while (text.size() > kWidth - indent) {
    const std::size_t blank = text.rfind(' ', kWidth - indent);
    if (blank == std::string_view::npos) break;
    entry.append(text.substr(0, blank)).append("\n").append(indent, ' ');
    text.remove_prefix(blank + 1);
  }
  return entry.append(text).append("\n");
}

}  // namespace

std::string program_help(const std::vector<Command>& commands) {
  constexpr std::size_t kIndent = 14;
  std::string help = "autoprep: " + std::string(kProgramSummary) + "\n\nUsage: autoprep COMMAND ...\n\nCommands:\n";
  for (const Command& command : commands) help += help_entry(command.name, command.summary, kIndent);
  help += "\nOptions:\n" + help_entry("-h, --help", "Show this help, or a command's after its name", kIndent) +
          help_entry("--version", "Show the version and the identity of the built-in models", kIndent);
  return help + "\nExit codes: 0 done, 1 a check failed, 2 wrong usage, 3 bad input.\n";
}

std::string command_help(const Command& command) {
  constexpr std::size_t kIndent = 30;
  std::string help = command.summary + "\n\nUsage: autoprep " + synopsis(command) + "\n\n";
  for (const Option& option : options_of(command))
    help += help_entry(option_label(option), option_help(option), kIndent);
  if (!command.examples.empty()) help += "\nExamples:\n";
  for (const std::string& example : command.examples) help += "  " + example + "\n";
  return help;
}

}  // namespace autoprep::cli
