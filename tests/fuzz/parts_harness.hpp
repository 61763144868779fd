#pragma once

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "base/error.hpp"
#include "read/grid/rows.hpp"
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
inline void read_all_parts(FileFormat format) {
  try {
    for (const Part& part : list_parts(fuzzed_file(), format).parts) {
      const OpenPart open = open_part(fuzzed_file(), {.format = format, .sheet = part.sheet, .table = part.table});
      for (RowBlock block = open.reader->next(); block.rows() > 0; block = open.reader->next()) {
        require_utf8_cells(block);
      }
    }
  } catch (const InputError&) {
    return;
  }
}

}  // namespace autoprep
