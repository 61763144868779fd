#pragma once

#include "read/project/load.hpp"

namespace autoprep {

// Detects a text file's dialect and reads its tables, again if later lines prove the first guess wrong.
LoadedFile load_delimited(const FoundFile& file, const ReadOverrides& overrides);

}  // namespace autoprep
