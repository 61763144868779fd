#pragma once

#include <stdexcept>

namespace autoprep {

// A file, plan or model that can't be used. The message names the file, the place, the cause and the way out.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A command or option that makes no sense, whatever the data.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace autoprep
