#pragma once

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

#include "base/error.hpp"
#include "read/project/project.hpp"
#include "read/project/stream.hpp"

namespace autoprep {

// Aborts unless the bytes, as a CSV file, are either refused or streamed with the very cells that were read.
inline void require_same_reading(const std::string& bytes) {
  const auto file = std::filesystem::temp_directory_path() / ("autoprep-fuzz-" + std::to_string(getpid()) + ".csv");
  std::ofstream(file, std::ios::binary) << bytes;
  set_threads(1);
  Project project;
  try {
    project = read_project({file});
  } catch (const InputError&) {
    project = {};
  }
  for (const ProjectTable& read : project.tables) {
    const Table& table = read.table;
    std::size_t seen = 0;
    const auto compare = [&](const Table& batch) -> SerialTask {
      if (batch.column_names() != table.column_names() || seen + batch.rows() > table.all_rows()) std::abort();
      for (std::size_t at = 0; at < table.columns.size() && !table.sampled_from; ++at) {
        for (std::size_t row = 0; row < batch.rows(); ++row) {
          if (batch.columns[at][row] != table.columns[at][seen + row]) std::abort();
        }
      }
      seen += batch.rows();
      return {};
    };
    if (stream_table(file.parent_path(), "t", read.source, table.specs(), compare).rows != table.all_rows())
      std::abort();
  }
  std::filesystem::remove(file);
}

}  // namespace autoprep
