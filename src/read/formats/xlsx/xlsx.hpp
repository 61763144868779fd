#pragma once

#include <filesystem>

#include "read/grid/parts.hpp"

namespace autoprep {

FileParts list_xlsx_parts(const std::filesystem::path& file);
OpenPart open_xlsx_part(const std::filesystem::path& file, const Source& source);

}  // namespace autoprep
