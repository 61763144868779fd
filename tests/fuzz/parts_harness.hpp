#pragma once

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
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
