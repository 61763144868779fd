#pragma once

#include <filesystem>
#include <string>

namespace autoprep {

bool is_gzip_name(const std::filesystem::path& path);

// In lower case, and before any .gz.
std::string table_extension(const std::filesystem::path& path);

// A path without its extension, and without .gz.
std::filesystem::path without_extension(const std::filesystem::path& path);

}  // namespace autoprep
