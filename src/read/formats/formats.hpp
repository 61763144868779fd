#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "read/grid/parts.hpp"

namespace autoprep {

// Errors name the place in the file, and leave the file's name to the caller.
struct FileFormat {
  // What a file may hold several of.
  enum class Parts : std::uint8_t { none, sheets, tables };

  std::string_view name;   // In plans.
  std::string_view title;  // In messages; empty if another format's covers it.
  std::vector<std::string_view> extensions;
  Parts parts;
  FileParts (*list)(const std::filesystem::path& file);
  OpenPart (*open)(const std::filesystem::path& file, const Source& source);
  // Whether a file with one of the extensions is known to be something else.
  bool (*is_something_else)(const std::filesystem::path& file) = nullptr;
  // Added to a file's real name, past any links, it names a second file that may hold some of the rows.
  std::string_view companion{};
  // Whether a file with one of the extensions is delimited text all the same.
  bool (*is_delimited_text)(const std::filesystem::path& file) = nullptr;
};

const std::vector<FileFormat>& file_formats();
std::vector<std::string> format_names();

// The name must be one of those.
const FileFormat& format_named(std::string_view name);
// Null for an extension that no format has.
const FileFormat* format_by_extension(const std::filesystem::path& file);
// The same, but delimited text for any other extension.
const FileFormat& format_of(const std::filesystem::path& file);
// The same, but with a look into a file whose extension is often false.
const FileFormat& format_by_content(const std::filesystem::path& file);

// For a table that no format reads, what to convert it to; otherwise empty.
std::string_view conversion_for(const std::filesystem::path& file);

}  // namespace autoprep
