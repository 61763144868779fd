#pragma once

#include <filesystem>

#include "read/grid/parts.hpp"

namespace autoprep {

FileParts list_ods_parts(const std::filesystem::path& file);
OpenPart open_ods_part(const std::filesystem::path& file, const Source& source);

}  // namespace autoprep
