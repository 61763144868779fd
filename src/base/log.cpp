#include "base/log.hpp"

#include <atomic>
#include <cstdio>
#include <string>

namespace autoprep {
namespace {

std::atomic<Verbosity> shown_verbosity = Verbosity::normal;

// In one write, so that the lines of several threads don't mix.
void log_at(Verbosity needed, std::string_view level, std::string_view message) {
  if (shown_verbosity < needed) return;
  const std::string line = std::string("autoprep: ").append(level).append(": ").append(message).append("\n");
  std::fwrite(line.data(), 1, line.size(), stderr);
}

}  // namespace

void set_verbosity(Verbosity verbosity) { shown_verbosity = verbosity; }

void log_detail(std::string_view message) { log_at(Verbosity::verbose, "debug", message); }
void log_info(std::string_view message) { log_at(Verbosity::normal, "info", message); }
void log_warning(std::string_view message) { log_at(Verbosity::normal, "warning", message); }
void log_error(std::string_view message) { log_at(Verbosity::quiet, "error", message); }

}  // namespace autoprep
