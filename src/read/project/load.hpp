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
  UndecidedColumns undecided;
  std::string title;  // Its own name, where its grid holds several tables.
};

struct LoadedFile {
  std::vector<LoadedTable> tables;  // Not yet named.
  std::vector<std::string> warnings;
};

// Reads the tables in one file. Errors and warnings name the place, and leave the file's name to the caller.
LoadedFile load_file(const FoundFile& file, const ReadOptions& options);

// The tables in one grid. With `first_row` they are searched for from there on; without, the first row is known to be
// the header and all others to be data.
std::vector<LoadedTable> load_grid(const FoundFile& file, const ReadOverrides& overrides, const Source& source,
                                   std::optional<std::uint32_t> first_row, std::vector<std::string>& warnings);

// `sheet "Q1": `, or nothing for a file that is one table.
std::string part_prefix(const Source& source);

}  // namespace autoprep
