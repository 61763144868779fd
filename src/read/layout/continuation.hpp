#pragma once

#include "read/layout/sequence.hpp"

namespace autoprep {

// Whether what was scored as a later table is only more of the first: its next page, or records taken for a header.
bool continues_table(const Excerpt& excerpt, const TableLines& first, const TableLines& later);

}  // namespace autoprep
