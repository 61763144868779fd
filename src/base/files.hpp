#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace autoprep {

// A whole small file, such as a plan or a model. Throws InputError.
std::string read_file(const std::filesystem::path& path);

// Writes a whole file, or leaves what was there. Throws InputError.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace autoprep
