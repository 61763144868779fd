#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "export/export.hpp"

namespace autoprep {

// Writes an export's files, and removes those of an earlier export that it no longer has. A file that someone has
// changed since is never lost. Returns warnings, and throws InputError.
std::vector<std::string> write_folder(const std::filesystem::path& folder, const std::vector<ExportedFile>& files);

}  // namespace autoprep
