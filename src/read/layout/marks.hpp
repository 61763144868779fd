#pragma once

#include "read/grid/grid.hpp"
#include "read/source/source.hpp"

// Finding one of a grid's several tables again.
namespace autoprep {

// What a header's row is known by: its wording or, if it has none, its values.
std::vector<std::string> mark_cells(const RowBlock& rows, std::size_t row);

// Counts the rows that look like a range's marks. If its own header has any, it keeps the title too. The grid is the
// whole file or sheet.
void count_look_alikes(Grid grid, const std::string& title, TableRange& range);

// Moves a source's range, and its header, to where their marks are today. Throws InputError if that is in doubt.
void follow_marks(Grid grid, Source& source);

// Throws InputError if the range's title is not among those above the header; gives a note if only its dates or numbers
// differ.
std::optional<std::string> check_title(const TableRange& range, const std::vector<std::string>& titles);

}  // namespace autoprep
