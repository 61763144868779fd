#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "read/grid/parts.hpp"
#include "read/source/options.hpp"
#include "read/source/source.hpp"
#include "table/table.hpp"

namespace autoprep {

struct ProjectTable {
  Source source;
  // A long table is held as a sample, in runs of neighbouring rows, with sketches for the columns that may be keys.
  Table table;
  std::vector<DeclaredKey> declared_keys;  // `to_table` is the table's name in the project.
};

struct SkippedFile {
  std::string path;
  std::string reason;

  bool operator==(const SkippedFile&) const = default;
};

struct Project {
  std::vector<ProjectTable> tables;  // In the order of their paths.
  std::vector<SkippedFile> skipped;
  std::vector<std::string> warnings;
  std::filesystem::path root{};  // Empty if the tables come from no files.
};

// The folder that sources' paths are relative to: the one folder given, or the deepest that holds all the paths.
std::filesystem::path project_root(const std::vector<std::filesystem::path>& paths);

// The files under the paths that read_project would open, sorted.
std::vector<std::filesystem::path> project_files(const std::vector<std::filesystem::path>& paths,
                                                 const ReadOptions& options);

// Finds and reads the tables in folders and files. Throws InputError, also if there is no table.
Project read_project(const std::vector<std::filesystem::path>& paths, const ReadOptions& options = {});

}  // namespace autoprep
