#pragma once

#include <string>

namespace autoprep {

struct DelimiterChoice {
  char delimiter = ',';   // For a single column, one that doesn't split it.
  bool is_prose = false;  // The lines look like running text rather than a table.
  bool spaced = false;    // Each delimiter has a blank after it.
  std::string note;       // Set if another reading is possible.
};

// Chooses among comma, semicolon, tab and bar for the first lines of a file.
DelimiterChoice detect_delimiter(const std::string& text, char quote);

}  // namespace autoprep
