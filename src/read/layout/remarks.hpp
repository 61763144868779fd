#pragma once

#include <string>

#include "read/grid/cells.hpp"

// Rows that are no records. Stored plans depend on these rules, so they don't change.
namespace autoprep {

// Wording that is no quantity, as "2 g" and "1-2" are.
bool is_name(std::string_view cell);

// "Source: ..." and the like, in a dozen languages.
bool starts_with_note_word(std::string_view cell);
// The same, or a sign such as * or #.
bool is_marked_as_note(std::string_view cell);

// One cell alone, a label with its value, or a note that its own commas have split. The row must not be blank.
bool has_note_shape(const RowBlock& rows, std::size_t row);

// Nothing but dashes, equals signs or the like; or Markdown's fence.
bool is_rule_line(const RowBlock& rows, std::size_t row);
// "# exported on Monday".
bool is_comment_line(const RowBlock& rows, std::size_t row);

// A text in lower case, with # for each number and month, so that next month's is the same.
std::string text_look(std::string_view text);
// That of a row's first cells.
std::string row_look(const RowBlock& rows, std::size_t row);

}  // namespace autoprep
