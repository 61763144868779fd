#pragma once

#include <string>
#include <variant>

#include "plan/plan.hpp"

namespace autoprep {

// How code finds a table in a sheet, or in text that isn't regular. It goes by what the rows hold and not by their
// numbers, so it follows a header that has moved, and stops where it finds nothing.
struct CodedLayout {
  std::string sheet;          // Empty for text.
  std::string defined_table;  // On that sheet.
  std::string encoding;       // Of text, as iconv names it.
  Names labels;               // The header's first row holds most of these.
  std::uint32_t header_rows = 1;
  Names names;             // Given by position, unless the header is one row.
  std::string first_note;  // The letters that the notes below the table start with, if it has any.
  std::uint32_t note_rows = 0;
  bool has_total = false;

  bool operator==(const CodedLayout&) const = default;
};

// Or else why code can't do that.
std::variant<CodedLayout, std::string> coded_layout(const TablePlan& table);

// The columns whose header cell is their name: not those that were blank or repeated.
Names names_as_written(const Names& names);

// Windows' number for an encoding, or 0.
int code_page(const std::string& encoding);

// The labels that make a last row a total without any adding up, in lower case.
Names total_labels();

}  // namespace autoprep
