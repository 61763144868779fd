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

inline constexpr const char* kTotalsRowNote = "Left out the defined table's totals row.";

// Rows and columns count from 0 in the grid, and the last ones are included.
struct CellRange {
  std::uint32_t first_row = 0;
  std::uint32_t first_column = 0;
  std::uint32_t last_row = 0;
  std::uint32_t last_column = 0;

  bool operator==(const CellRange&) const = default;
};

// The first of the rows below a table's data that are no part of it.
struct FirstNote {
  // So many of its first letters tell it from another note.
  static constexpr std::size_t kTellingLetters = 12;

  std::string text;        // As row_look gives it, so that another date in it changes nothing.
  std::uint32_t rows = 0;  // From it to the end.

  bool operator==(const FirstNote&) const = default;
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

  bool proven_totals = false;  // Rows that are the sum of those above or below them, under any label.
  bool rule_lines = false;
  bool comment_lines = false;
  std::optional<FirstNote> first_note;  // Without it, `footnotes` goes by the look of the last rows.

  // Of a header of several rows, those that name the columns, counted from its first. If empty, all do.
  std::vector<std::uint32_t> header_levels;
  // Columns under a blank header that hold values only in rows that are left out.
  std::vector<std::uint32_t> blank_columns;

  bool operator==(const Layout&) const = default;
};

// A row of a header, by which a table is found again after the rows above it have grown.
struct HeaderMark {
  std::uint32_t row = 0;
  std::vector<std::string> cells;  // As mark_cells gives them.
  std::uint32_t like_above = 0;    // Rows of the grid that look the same.
  std::uint32_t like_below = 0;

  bool operator==(const HeaderMark&) const = default;
};

// The part of a grid that holds one of its several tables. Columns count from its left edge, while rows keep the
// numbers that they have in the file.
struct TableRange {
  static constexpr std::uint32_t kToTheEnd = UINT32_MAX;

  CellRange cells{0, 0, kToTheEnd, kToTheEnd};
  std::optional<HeaderMark> header;
  std::optional<HeaderMark> next_header;  // Of the table below; the range ends right above it.
  std::string title;                      // Only where nothing else tells the table from another.

  bool operator==(const TableRange&) const = default;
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
  std::optional<TableRange> range;
  // Of text that is not regular: only its encoding, its titles or blank rows keep it from that. Of a workbook: no cell
  // below the header is merged down.
  bool plain_body = false;

  bool is_delimited() const { return format == kDelimited; }
  bool operator==(const Source&) const = default;
};

}  // namespace autoprep
