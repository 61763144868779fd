#pragma once

#include <unistd.h>
#include <zip.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <initializer_list>
#include <string>

#include "base/error.hpp"
#include "read/formats/formats.hpp"
#include "read/io/encoding.hpp"

namespace autoprep {

// This process's own file, removed when it ends.
inline const std::filesystem::path& fuzzed_file() {
  static const struct Owner {
    std::filesystem::path path = std::filesystem::temp_directory_path() / ("autoprep-fuzz-" + std::to_string(getpid()));
    ~Owner() {
      std::error_code ignored;
      std::filesystem::remove(path, ignored);
    }
  } owner;
  return owner.path;
}

inline void write_fuzzed_file(const std::uint8_t* data, std::size_t size) {
  std::filesystem::remove(fuzzed_file());
  std::ofstream(fuzzed_file(), std::ios::binary)
      .write(reinterpret_cast<const char*>(data), static_cast<std::streamsize>(size));
}

// Changed bytes in an archive would only fail its checksums, so the input is the entries' XML, one a line.
inline void write_fuzzed_archive(std::initializer_list<const char*> entries, const std::uint8_t* data,
                                 std::size_t size) {
  std::filesystem::remove(fuzzed_file());
  zip_t* archive = zip_open(fuzzed_file().c_str(), ZIP_CREATE, nullptr);
  const std::uint8_t* start = data;
  for (const char* entry : entries) {
    const std::uint8_t* end = std::find(start, data + size, '\n');
    const zip_int64_t index = zip_file_add(archive, entry, zip_source_buffer(archive, start, end - start, 0), 0);
    zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    if (end == data + size) break;
    start = end + 1;
  }
  if (zip_close(archive) != 0) std::abort();
}

inline void require_utf8_cells(const RowBlock& block) {
  for (std::size_t row = 0; row < block.rows(); ++row) {
    for (std::size_t column = 0; column < block.width(row); ++column) {
      const std::string_view cell = block.cell(row, column);
      if (!cell.empty() && valid_utf8_length(cell) != cell.size()) std::abort();
    }
  }
}

// Any file gives grids of UTF-8 or an InputError.
inline void read_all_parts(const std::string& name) {
  const FileFormat& format = format_named(name);
  try {
    for (const Part& part : format.list(fuzzed_file()).parts) {
      const OpenPart open = format.open(fuzzed_file(), {.format = name, .sheet = part.sheet, .table = part.table});
      while (const BlockJob job = open.blocks->next()) require_utf8_cells(job().rows);
    }
  } catch (const InputError&) {
    return;
  }
}

}  // namespace autoprep
