#pragma once

#include "read/layout/excerpt.hpp"

// What some lines show so plainly that it outweighs the model, which has seen few of them.
namespace autoprep {

// Below a wider table: a heading that is set apart or ends in a colon, and the marks and their meanings under it.
bool is_in_legend(const Excerpt& excerpt, std::size_t line);

// "Source: ..." and the like, or a mark with its meaning.
bool is_plainly_a_note(const Excerpt& excerpt, std::size_t line);

// Right below the data, an unmarked cell far to the right is a sparse record. So is a line with a value that its column
// already holds.
bool may_open_notes(const Excerpt& excerpt, std::size_t line);

// New names or years below a gap or a title, above records that are unlike them or unlike those before.
bool plainly_heads_another_table(const Excerpt& excerpt, std::size_t line);

// A lone cell right above such a header.
bool plainly_titles_another_table(const Excerpt& excerpt, std::size_t line);

}  // namespace autoprep
