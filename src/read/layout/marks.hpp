#pragma once

#include "read/grid/grid.hpp"
#include "read/source/source.hpp"

// Finding one of a grid's several tables again.
namespace autoprep {

// What a header's row is known by: its wording or, if it has none, its values.
std::vector<std::string> mark_cells(const RowBlock& rows, std::size_t row);

// Counts the rows that look like a range's marks. The grid is the whole file or sheet.
void count_look_alikes(Grid grid, TableRange& range);

// Moves a source's range, and its header, to where their marks are today. Throws InputError if that is in doubt.
void follow_marks(Grid grid, Source& source);

}  // namespace autoprep
