#pragma once

#include <memory>
#include <string_view>

#include "read/formats/delimited/rewriter.hpp"

// Columns that are lined up with blanks. Their places are found in each file anew, since they move with the values.
namespace autoprep {

// True if a file's first lines are such a table, rather than one that `delimiter` splits.
bool has_aligned_table(std::string_view text, char delimiter);

// Leaves out rule lines. A title or note that doesn't fit the columns is one cell.
std::unique_ptr<Rewriter> aligned_rewriter();

}  // namespace autoprep
