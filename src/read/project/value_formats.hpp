#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "read/source/options.hpp"
#include "read/source/source.hpp"
#include "table/table.hpp"

// Decides how the columns spell their values. What one column can't tell, others often can.
namespace autoprep {

// Columns whose dates or numbers read in two ways, as spelled in the source, by their position.
using UndecidedColumns = std::map<std::size_t, Column>;

FormatOptions format_options(const Source& source, const ReadOverrides& overrides);

// The format of a column as spelled in its source.
ValueFormat source_format(const Column& raw, const Source& source, const FormatOptions& options);

// Makes a table's columns plain, adds a column for the flags of each that has some, and notes odd cells in the source.
UndecidedColumns make_plain(std::vector<Column>& columns, Source& source, const ReadOverrides& overrides);

// Says which reading was taken where a column has two, and which option sets the other.
std::vector<std::string> ambiguity_notes(const std::vector<ColumnSpec>& columns);

std::string date_order_words(DateOrder order);

}  // namespace autoprep
