#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"

// The program as a whole, for the parser, the man page and shell completion.
namespace autoprep::cli {

inline constexpr std::string_view kProgramSummary = "predict how raw tables are reshaped and joined";

std::vector<Command> all_commands();

// The options that every command has.
std::vector<Option> common_options();
// A command's own options, then the common ones.
std::vector<Option> options_of(const Command& command);

bool is_positional(const Option& option);
// "apply PLAN PROJECT -o DIR [OPTION...]".
std::string synopsis(const Command& command);
// "-o, --output FILE", "--mode precise|optimistic" or "PATH...".
std::string option_label(const Option& option);
// The help, with the default if there is one.
std::string option_help(const Option& option);

}  // namespace autoprep::cli
