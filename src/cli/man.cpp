#include "autoprep/autoprep.hpp"
#include "cli/commands.hpp"

namespace autoprep::cli {
namespace {

// One line of roff that prints the text as it is.
std::string roff_line(std::string_view text) {
  std::string line = "\\&";
  for (const char c : text) {
    line += c == '\\' ? "\\e" : c == '-' ? "\\-" : c == '\'' ? "\\(aq" : c == '`' ? "\\(ga" : std::string(1, c);
  }
  return line + "\n";
}

std::string roff_entry(const std::string& label, const std::string& text) {
  return ".TP\n.B\n" + roff_line(label) + roff_line(text + ".");
}

std::string roff_options(const std::vector<Option>& options) {
  std::string text;
  for (const Option& option : options) text += roff_entry(option_label(option), option_help(option));
  return text;
}

std::string roff_command(const Command& command) {
  std::string text = ".SS\n" + roff_line("autoprep " + synopsis(command)) + roff_line(command.summary + ".");
  text += roff_options(command.options) + ".PP\n.EX\n";
  for (const std::string& example : command.examples) text += roff_line(example);
  return text + ".EE\n";
}

std::string man_page() {
  std::string page = R"(.TH AUTOPREP 1 "" "autoprep )" + version() + "\" \"User Commands\"\n.nh\n.ad l\n";
  page += ".SH NAME\nautoprep \\- " + std::string(kProgramSummary) + "\n";
  page += ".SH SYNOPSIS\n" + roff_line("autoprep COMMAND [ARGUMENT...] [OPTION...]") + ".br\n" +
          roff_line("autoprep --version");
  page += ".SH DESCRIPTION\n" +
          roff_line(
              "autoprep reads a folder of raw tables and predicts a plan: which tables to unpivot, pivot or transpose, "
              "which key columns to derive, and how the results join. Results go to standard output, and logs to "
              "standard error.");
  page += ".SH COMMANDS\n";
  for (const Command& command : all_commands()) page += roff_command(command);
  page += ".SH OPTIONS OF EVERY COMMAND\n" + roff_options(common_options());
  page += ".SH EXIT STATUS\n" + roff_entry("0", "Done") + roff_entry("1", "A check failed") +
          roff_entry("2", "Wrong usage") + roff_entry("3", "Bad input, or the output could not be written");
  return page + ".SH FILES\n" + roff_entry("autoprep.json", "In a project's folder: hints that constrain the plan");
}

}  // namespace

Command man_command() {
  return {"man", "Print the manual page", {}, {"autoprep man | man -l -"}, [](const Arguments&) {
            write_output("", man_page());
            return kDone;
          }};
}

}  // namespace autoprep::cli
