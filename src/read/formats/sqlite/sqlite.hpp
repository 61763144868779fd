#pragma once

#include <filesystem>

#include "read/grid/parts.hpp"

namespace autoprep {

FileParts list_sqlite_parts(const std::filesystem::path& file);
OpenPart open_sqlite_part(const std::filesystem::path& file, const Source& source);

// Many programs name their own files .db.
bool is_other_database(const std::filesystem::path& file);

}  // namespace autoprep
