#pragma once

#include <filesystem>

#include "read/grid/parts.hpp"

namespace autoprep {

FileParts list_xls_parts(const std::filesystem::path& file);
OpenPart open_xls_part(const std::filesystem::path& file, const Source& source);

// Many programs give the extension .xls to whatever Excel will open.
bool is_text_named_xls(const std::filesystem::path& file);

}  // namespace autoprep
