#pragma once

#include <string>

namespace autoprep {

// How a text file is cut into cells.
struct Dialect {
  std::string encoding = "UTF-8";  // As iconv names it.
  char delimiter = ',';
  bool backslash_escapes = false;  // In a quoted cell, a backslash protects a quote or a backslash.
  bool spaced = false;             // A blank follows each delimiter, and is no part of the cell.
  bool encoding_set = false;       // By the user, so it holds even where a file looks otherwise.

  // True if any reader of UTF-8 and RFC 4180 cuts the file this way.
  bool is_standard() const { return encoding == "UTF-8" && !backslash_escapes && !spaced; }

  bool operator==(const Dialect&) const = default;
};

bool can_delimit(char character);

}  // namespace autoprep
