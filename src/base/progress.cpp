#include "base/progress.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <utility>

namespace autoprep {
namespace {

constexpr std::chrono::milliseconds kProgressDelay{1000};
constexpr std::chrono::milliseconds kProgressInterval{200};

std::atomic<bool> progress_wanted{true};
std::atomic<bool> progress_line_taken{false};

// Wrapping is off while the line is drawn, so that a long name can't leave lines behind.
void draw_progress(const std::string& line) { std::fprintf(stderr, "\r\x1b[K\x1b[?7l%s\x1b[?7h", line.c_str()); }

}  // namespace

Progress::Progress(std::string label)
    : label_(std::move(label)), due_(std::chrono::steady_clock::now() + kProgressDelay) {
  std::ranges::replace_if(
      label_, [](unsigned char c) { return c < ' '; }, ' ');
}

Progress::~Progress() {
  if (!shown_) return;
  draw_progress("");
  progress_line_taken = false;
}

void Progress::update(const std::string& state) {
  const auto now = std::chrono::steady_clock::now();
  if (now < due_) return;
  due_ = now + kProgressInterval;
  if (!shown_) shown_ = progress_wanted && isatty(STDERR_FILENO) == 1 && !progress_line_taken.exchange(true);
  if (shown_) draw_progress(label_ + ": " + state);
}

void show_progress(bool wanted) { progress_wanted = wanted; }

}  // namespace autoprep
