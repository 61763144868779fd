#include "base/system.hpp"

#include <fnmatch.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace autoprep {

bool input_is_terminal() { return isatty(STDIN_FILENO) == 1; }
bool output_is_terminal() { return isatty(STDOUT_FILENO) == 1; }

void ignore_write_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool matches_glob(const std::string& glob, const std::string& name) {
  return fnmatch(glob.c_str(), name.c_str(), 0) == 0;
}

bool holds_bytes(std::string_view bytes, std::string_view wanted) {
  return memmem(bytes.data(), bytes.size(), wanted.data(), wanted.size()) != nullptr;
}

void release_freed_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace autoprep
