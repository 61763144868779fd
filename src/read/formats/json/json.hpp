#pragma once

#include <filesystem>

#include "read/grid/parts.hpp"

namespace autoprep {

FileParts list_json_parts(const std::filesystem::path& file);
OpenPart open_json_part(const std::filesystem::path& file, const Source& source);
FileParts list_json_lines_parts(const std::filesystem::path& file);

// A plan, or hints.
bool is_own_json(const std::filesystem::path& file);

}  // namespace autoprep
