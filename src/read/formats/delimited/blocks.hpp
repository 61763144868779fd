#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "read/grid/grid.hpp"
#include "read/source/source.hpp"

namespace autoprep {

// Text that was read as UTF-8 is not. It carries the bytes around the place, from which to detect the encoding.
struct NotUtf8 : InputError {
  NotUtf8(const std::string& message, std::string around)
      : InputError(message), bytes(std::make_shared<const std::string>(std::move(around))) {}

  std::shared_ptr<const std::string> bytes;
};

// Cuts a file into pieces of whole rows, which are checked and split when their jobs run. Errors name the line.
std::unique_ptr<BlockSource> open_delimited(const std::filesystem::path& file, const Dialect& dialect);

}  // namespace autoprep
