#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "read/formats/formats.hpp"
#include "read/project/project.hpp"
#include "read/source/options.hpp"

namespace autoprep {

struct FoundFile {
  std::filesystem::path path;
  std::string relative;  // To the project's root, with forward slashes.
  const FileFormat* format = nullptr;
  bool gzipped = false;          // By its name.
  bool may_be_no_table = false;  // Its extension is used for other things too, and the user didn't name the file.
  bool is_included = true;       // False if --include can only mean some of its sheets.
};

struct Discovery {
  std::vector<FoundFile> files;       // Sorted by relative path.
  std::vector<SkippedFile> problems;  // Folders and links that can't be followed.
  std::vector<std::string> warnings;
  std::vector<std::string> excluded;  // Files that the globs left out.
};

Discovery discover_files(const std::vector<std::filesystem::path>& paths, const ReadOptions& options);

// Whether the globs choose a sheet or table of a file.
bool is_part_chosen(const FoundFile& file, const Part& part, const ReadOptions& options);

}  // namespace autoprep
