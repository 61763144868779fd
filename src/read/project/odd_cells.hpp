#pragma once

#include <optional>
#include <string>
#include <vector>

#include "table/table.hpp"

// Columns that a few cells would make text.
namespace autoprep {

// The format of dates among which some are bare serial numbers of about the same years.
std::optional<ValueFormat> dates_with_serials(const Column& raw, const FormatOptions& options);

// Gives the formats of numbers to those of the text columns that are numbers with flags.
void find_flagged_numbers(const std::vector<Column>& raw, const FormatOptions& options,
                          std::vector<ValueFormat>& formats);

// The flags alone.
Column flags_column(const Column& raw, ColumnSpec spec);

// If a text column is numbers or dates but for a few cells, a note that names those.
std::optional<std::string> odd_cells_note(const Column& column, const FormatOptions& options);

}  // namespace autoprep
