#include "base/embedded.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"

namespace autoprep::cli {
namespace {

std::string completion_script(std::string_view path, const std::string& commands, const std::string& cases) {
  return replace_all(replace_all(embedded_file(path), "@COMMANDS@", commands), "@CASES@\n", cases);
}

std::string shell_quoted(std::string_view text) {
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? R"('\'')" : std::string(1, c);
  return quoted + "'";
}

std::vector<std::string> spellings_of(const Option& option) {
  if (option.short_name.empty()) return {option.name};
  return {option.name, option.short_name};
}

bool names_a_file(const Option& option) {
  return is_positional(option) || option.value == "FILE" || option.value == "PATH";
}

// The arguments of compgen that list an option's values.
std::string bash_values(const Option& option) {
  if (option.choices.empty() && option.value == "DIR") return "-d";
  if (option.choices.empty() && names_a_file(option)) return "-f";
  return "-W " + shell_quoted(join_texts(option.choices, " "));
}

std::string bash_command(const Command& command) {
  std::vector<std::string> names;
  std::string values;
  std::string otherwise = "-W ''";
  for (const Option& option : options_of(command)) {
    if (is_positional(option)) {
      otherwise = bash_values(option);
      continue;
    }
    names.push_back(option.name);
    if (option.value.empty()) continue;
    values += "        " + join_texts(spellings_of(option), "|") + ") offer=(" + bash_values(option) + ") ;;\n";
  }
  return "    " + command.name + ")\n      options=" + shell_quoted(join_texts(names, " ")) +
         "\n      case $previous in\n" + values + "        *) offer=(" + otherwise + ") ;;\n      esac ;;\n";
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : commands) {
    names.push_back(command.name);
    cases += bash_command(command);
  }
  return completion_script("src/cli/completion.bash", shell_quoted(join_texts(names, " ")), cases);
}

// The message and action of an _arguments specification.
std::string zsh_values(const Option& option) {
  const std::string message = ":" + (is_positional(option) ? option.name : option.value) + ":";
  if (!option.choices.empty()) return message + "(" + join_texts(option.choices, " ") + ")";
  return message + (option.value == "DIR" ? "_files -/" : names_a_file(option) ? "_files" : " ");
}

std::string zsh_command(const Command& command) {
  std::string text = "  " + command.name + ") _arguments";
  const auto add = [&](const std::string& specification) { text += " \\\n    " + shell_quoted(specification); };
  for (const Option& option : options_of(command)) {
    const std::string repeat = option.repeated ? "*" : "";
    if (is_positional(option)) {
      add(repeat + zsh_values(option));
      continue;
    }
    std::string description = "[";
    for (const char c : option.help) description.append(c == ']' || c == ':' ? "\\" : "").append(1, c);
    description += option.value.empty() ? "]" : "]" + zsh_values(option);
    for (const std::string& name : spellings_of(option)) add(std::string(repeat).append(name).append(description));
  }
  return text + " ;;\n";
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::vector<std::string> summaries;
  std::string cases;
  for (const Command& command : commands) {
    summaries.push_back("    " + shell_quoted(command.name + ":" + command.summary));
    cases += zsh_command(command);
  }
  return completion_script("src/cli/completion.zsh", join_texts(summaries, "\n"), cases);
}

ExitCode run_completion(const Arguments& arguments) {
  write_output("", (arguments.text("SHELL") == "bash" ? bash_completion : zsh_completion)(all_commands()));
  return kDone;
}

}  // namespace

Command completion_command() {
  return {"completion",
          "Print a shell's completion script",
          {{.name = "SHELL", .help = "bash or zsh", .choices = {"bash", "zsh"}, .required = true}},
          {"source <(autoprep completion bash)"},
          run_completion};
}

}  // namespace autoprep::cli
