#pragma once

#include <string_view>

// Messages for a person, on standard error.
namespace autoprep {

enum class Verbosity { quiet, normal, verbose };

void set_verbosity(Verbosity verbosity);
void log_detail(std::string_view message);
void log_info(std::string_view message);
void log_warning(std::string_view message);
void log_error(std::string_view message);

}  // namespace autoprep
