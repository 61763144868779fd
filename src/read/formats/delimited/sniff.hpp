#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "read/source/options.hpp"
#include "read/source/source.hpp"

namespace autoprep {

struct Sniffed {
  Dialect dialect;
  bool gzipped = false;
  bool is_ascii = false;             // So far; the encoding may still turn out to be a code page.
  std::uint32_t directive_rows = 0;  // 1 if the first line is `sep=;` or the like.
  bool is_prose = false;             // Nothing suggests a table.
  std::vector<std::string> notes;
};

// Detects from a file's first bytes what the overrides leave open. Throws InputError.
Sniffed sniff_dialect(const std::filesystem::path& file, const ReadOverrides& overrides);

// The encoding in which to read today's file: the planned one, unless the file proves it wrong.
std::string current_encoding(const std::filesystem::path& file, const Dialect& planned);

// What to tell a person about an encoding that is a guess.
std::string guessed_encoding_note(const std::string& encoding);

}  // namespace autoprep
