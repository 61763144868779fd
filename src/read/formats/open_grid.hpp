#pragma once

#include <filesystem>

#include "read/grid/grid.hpp"

namespace autoprep {

Grid open_grid(const std::filesystem::path& file, const Source& source);

}  // namespace autoprep
