#pragma once

#include <string_view>

namespace autoprep {

// A file of models/, or nothing if there is no such file. cmake/EmbedModels.cmake generates the definition.
std::string_view embedded_model_file(std::string_view name);

}  // namespace autoprep
