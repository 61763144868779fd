#pragma once

#include <zip.h>

#include <catch2/catch.hpp>
#include <filesystem>
#include <map>
#include <string>

namespace autoprep {

inline void write_archive(const std::filesystem::path& file, const std::map<std::string, std::string>& entries) {
  zip_t* archive = zip_open(file.c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, text] : entries) {
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
  }
  REQUIRE(zip_close(archive) == 0);
}

}  // namespace autoprep
