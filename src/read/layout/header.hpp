#pragma once

#include "read/layout/excerpt.hpp"
#include "read/source/source.hpp"

namespace autoprep {

// Where the header starts, given the lines at which the titles, the header and the body were scored to start.
std::size_t end_of_titles(const Excerpt& excerpt, std::size_t titles, std::size_t first, std::size_t end);

// The layout of a header in the lines from `first` up to `end`. A caption at its top counts as a title, and lines that
// only describe the columns name none.
Layout header_layout(const Excerpt& excerpt, std::size_t first, std::size_t end);

}  // namespace autoprep
