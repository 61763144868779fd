#pragma once

#include <filesystem>
#include <memory>

#include "base/error.hpp"
#include "read/grid/grid.hpp"
#include "read/source/source.hpp"

namespace autoprep {

// A quote is not closed or, in a tentative dialect, may be misread.
struct QuoteInDoubt : InputError {
  using InputError::InputError;
};

// Cuts a file into pieces of whole rows, which are checked and split when their jobs run. Errors name the line.
std::unique_ptr<BlockSource> open_delimited(const std::filesystem::path& file, const Dialect& dialect);

}  // namespace autoprep
