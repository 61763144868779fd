#pragma once

#include <chrono>
#include <string>

namespace autoprep {

// One line on standard error that tells how far some work is. It shows only on a terminal, once the work has taken a
// second, and is wiped when the work ends. Of several at a time, the first to show keeps the line.
class Progress {
 public:
  explicit Progress(std::string label);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  // Not for several threads at once.
  void update(const std::string& state);

 private:
  std::string label_;
  std::chrono::steady_clock::time_point due_;
  bool shown_ = false;
};

// Progress is shown unless this turns it off.
void show_progress(bool wanted);

}  // namespace autoprep
