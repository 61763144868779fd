#pragma once

#include <filesystem>
#include <string_view>
#include <system_error>

namespace autoprep {

// A file such as a database's log, which lies beside the real file and not beside a link to it.
inline std::filesystem::path companion_file(const std::filesystem::path& file, std::string_view ending) {
  std::error_code error;
  const std::filesystem::path real = std::filesystem::canonical(file, error);
  return std::filesystem::path(error ? file : real).concat(ending);
}

}  // namespace autoprep
