#pragma once

#include <filesystem>

#include "read/grid/rows.hpp"

// Each format's side of list_parts and open_part.
namespace autoprep {

FileParts list_xlsx_parts(const std::filesystem::path& file);
OpenPart open_xlsx_part(const std::filesystem::path& file, const Source& source);

FileParts list_sqlite_parts(const std::filesystem::path& file);
OpenPart open_sqlite_part(const std::filesystem::path& file, const Source& source);

FileParts list_json_parts(const std::filesystem::path& file, FileFormat format);
OpenPart open_json_part(const std::filesystem::path& file);

}  // namespace autoprep
