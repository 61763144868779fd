#pragma once

#include "read/layout/excerpt.hpp"
#include "read/source/source.hpp"

namespace autoprep {

// Of the lines that were scored as a header, the first that is no title.
std::size_t end_of_titles(const Excerpt& excerpt, std::size_t first, std::size_t end);

// The layout of a header in the lines from `first` up to `end`. A caption at its top counts as a title, and lines that
// only describe the columns name none.
Layout header_layout(const Excerpt& excerpt, std::size_t first, std::size_t end);

}  // namespace autoprep
