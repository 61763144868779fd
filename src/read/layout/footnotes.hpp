#pragma once

#include <cstddef>

#include "read/grid/cells.hpp"

namespace autoprep {

// Where the notes below a table begin among its last rows, none of which is blank; `listed.size()` if there are none.
std::size_t find_footnotes(const RowBlock& rows, const RowList& listed);

}  // namespace autoprep
