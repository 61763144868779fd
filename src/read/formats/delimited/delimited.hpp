#pragma once

#include <filesystem>

#include "read/grid/parts.hpp"

namespace autoprep {

FileParts list_delimited_parts(const std::filesystem::path& file);
OpenPart open_delimited_part(const std::filesystem::path& file, const Source& source);

// A README, a licence or the like.
bool is_text_document(const std::filesystem::path& file);

}  // namespace autoprep
