#pragma once

#include <cstddef>

#include "read/grid/cells.hpp"

namespace autoprep {

// Where the notes below a table begin among its last rows, none of which is blank; `listed.size()` if there are none.
std::size_t find_footnotes(const RowBlock& rows, const RowList& listed);

// The same for a plan that knows the first note. If that is gone, notes must be marked as such or set apart.
std::size_t find_planned_notes(const RowBlock& rows, const RowList& listed, const FirstNote& first);

}  // namespace autoprep
