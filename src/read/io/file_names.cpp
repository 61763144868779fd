#include "read/io/file_names.hpp"

#include "base/text.hpp"

namespace autoprep {

bool is_gzip_name(const std::filesystem::path& path) { return fold_case(path.extension().string()) == ".gz"; }

std::string table_extension(const std::filesystem::path& path) {
  return fold_case((is_gzip_name(path) ? path.stem() : path).extension().string());
}

std::filesystem::path without_extension(const std::filesystem::path& path) {
  std::filesystem::path bare = path;
  if (is_gzip_name(bare)) bare.replace_extension();
  return bare.replace_extension();
}

}  // namespace autoprep
