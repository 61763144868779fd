#pragma once

#include <cstdint>
#include <string>

namespace autoprep {

enum class TextStyle : std::uint8_t { delimited, aligned, markdown };

// As a quote character: quotes are text like any other.
inline constexpr char kNoQuote = '\0';

// How a text file is cut into cells.
struct Dialect {
  std::string encoding = "UTF-8";  // As iconv names it.
  char delimiter = ',';
  bool backslash_escapes = false;  // In a quoted cell, a backslash protects a quote or a backslash.
  bool spaced = false;             // A blank follows each delimiter, and is no part of the cell.
  bool encoding_set = false;       // By the user, so it holds even where a file looks otherwise.
  char quote = '"';
  bool stray_quotes = false;               // An opening quote is text where the rows are even only without it.
  TextStyle style = TextStyle::delimited;  // The others have no use for a delimiter or quotes.
  bool replace_bad_bytes = false;          // What is not UTF-8 becomes U+FFFD.
  std::string fallback_encoding;           // Or is read in this code page.
  // While the quoting is only sniffed, a doubtful quote stops the reading. Never in a plan.
  bool is_tentative = false;

  bool mends_bytes() const { return replace_bad_bytes || !fallback_encoding.empty(); }
  // True if any reader of RFC 4180 that knows the encoding cuts the file this way.
  bool has_standard_cells() const {
    return !backslash_escapes && !spaced && quote == '"' && !stray_quotes && style == TextStyle::delimited &&
           !mends_bytes();
  }
  bool is_standard() const { return encoding == "UTF-8" && has_standard_cells(); }

  bool operator==(const Dialect&) const = default;
};

bool can_delimit(char character);

}  // namespace autoprep
