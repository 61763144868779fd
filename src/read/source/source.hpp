#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "read/source/dialect.hpp"

// How one table is read: all that is needed to read it the same way again, also from next month's file.
namespace autoprep {

// The name of the format that a file has unless its extension or the plan says otherwise.
inline constexpr const char* kDelimited = "delimited";

// Rows and columns count from 0 in the grid, and the last ones are included.
struct CellRange {
  std::uint32_t first_row = 0;
  std::uint32_t first_column = 0;
  std::uint32_t last_row = 0;
  std::uint32_t last_column = 0;

  bool operator==(const CellRange&) const = default;
};

// Where the table is among the rows and columns of its file or sheet. Blank rows, repeats of the header, and columns
// with neither a name nor a value are always left out.
struct Layout {
  std::uint32_t skip_rows = 0;    // Above the header.
  std::uint32_t header_rows = 1;  // 0: the columns have no names.
  // Columns that hold values under a blank header, counted from 0.
  std::vector<std::uint32_t> unnamed_columns;
  // Rows to leave out, wherever they are in today's file.
  bool subtotals = false;  // Labelled sums among the data.
  bool total_row = false;  // A total below the data.
  bool footnotes = false;  // Notes below the data.

  bool operator==(const Layout&) const = default;
};

struct Source {
  std::string path;                 // Relative to the project, with forward slashes.
  std::string format = kDelimited;  // A name in read/formats/formats.cpp.
  bool gzipped = false;
  std::string sheet;  // Of a workbook.
  std::string table;  // A workbook's defined table, or a database's table.
  Dialect dialect;    // Of delimited text.
  Layout layout;
  // True for UTF-8 delimited text that any strict RFC 4180 reader reads as autoprep does: one header line that gives
  // the columns, every row of that width, and no row or column left out.
  bool regular = false;
  // For a person: what was left out, and which reading was taken where the file is ambiguous.
  std::vector<std::string> notes;
  // The part of the grid that holds the table, if not all. Columns then count from its left edge, while rows keep the
  // numbers that they have in the file. A plan of version 1 can't hold a range.
  std::optional<CellRange> range;

  bool is_delimited() const { return format == kDelimited; }
  bool operator==(const Source&) const = default;
};

}  // namespace autoprep
