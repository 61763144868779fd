#pragma once

#include "ops/generating/draft.hpp"

// The Undoings that make cases for the split_rows model to learn from.
namespace autoprep {

// A column of lists of another column's values.
bool add_lists(Example& example, const std::string& name, Random& random);
// The near miss: cells of different columns, with a delimiter between them.
bool glue_unlike_cells(Example& example, const std::string& name, Random& random);

}  // namespace autoprep
