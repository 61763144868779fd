#pragma once

#include "ops/generating/random.hpp"
#include "train_reader/report.hpp"

// Reports made from other reports and from clean tables.
namespace autoprep {

// A clean table with some of what reports put around one: titles, more header rows, groups, totals and notes. Some get
// what only looks like that, such as last records with nothing but a name. `width` is the most columns, or 0 for any.
Report dressed(Report table, std::size_t width, Random& random);

// A real report without its titles, its notes or its blank rows.
Report stripped(Report report, Random& random);

Report stacked(Report upper, const Report& lower, Random& random);

// With the bold type, frozen panes, merges and formulas that a workbook would have, and some that mislead.
Report styled(Report report, Random& random);

}  // namespace autoprep
