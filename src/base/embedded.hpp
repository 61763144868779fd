#pragma once

#include <string_view>

namespace autoprep {

// A file that was built into the executable, by its path in the repository. cmake/Embed.cmake generates the definition.
std::string_view embedded_file(std::string_view path);

}  // namespace autoprep
