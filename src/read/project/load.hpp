#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "read/project/discovery.hpp"
#include "read/project/project.hpp"
#include "read/project/value_formats.hpp"
#include "read/source/options.hpp"

namespace autoprep {

struct LoadedTable : ProjectTable {
  UndecidedDates undecided;
};

struct LoadedFile {
  std::vector<LoadedTable> tables;  // Not yet named.
  std::vector<std::string> warnings;
};

// Reads the tables in one file. Errors and warnings name the place, and leave the file's name to the caller.
LoadedFile load_file(const FoundFile& file, const ReadOptions& options);

// `sheet "Q1": `, or nothing for a file that is one table.
std::string part_prefix(const Source& source);

}  // namespace autoprep
