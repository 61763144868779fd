#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "read/grid/quirks.hpp"
#include "read/grid/rows.hpp"
#include "read/source/source.hpp"

// Delimited text as RFC 4180 has it, but for these: any line end will do, blanks may surround a quoted cell, and any
// other quote that doesn't enclose a whole cell is text.
namespace autoprep {

struct SplitText {
  RowBlock rows;
  Quirks quirks;
  // The lines above a quote that is never closed, or that runs over a line end into another cell. The rows stop there.
  std::optional<std::uint64_t> unclosed_quote;
  std::size_t quoted_cells = 0;
  std::size_t loose_quotes = 0;  // They open a cell, but don't enclose it.
  // A quote may be a stray one that swallows cells or rows, or one that a backslash protects.
  bool has_doubtful_quote = false;
};

SplitText split_rows(std::string text, const Dialect& dialect);

// Whether a row is wider than the one above it, and has a cell in single quotes that was cut at a delimiter.
bool cuts_single_quotes(const RowBlock& rows);

// The start of a text that holds only complete rows.
struct WholeRows {
  std::size_t bytes = 0;
  std::uint64_t rows = 0;
  std::uint64_t lines = 0;
};

// Much faster than splitting, so that one thread can cut a file into pieces for the others.
WholeRows whole_rows(std::string_view text, const Dialect& dialect, std::uint64_t most_rows = UINT64_MAX);

}  // namespace autoprep
