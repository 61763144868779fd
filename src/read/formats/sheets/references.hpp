#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "read/source/source.hpp"

namespace autoprep {

inline constexpr std::uint32_t kSheetRows = 1'048'576;

// "B3" or "B3:D20". Nothing if it is malformed or lies outside Excel's grid.
std::optional<CellRange> parse_range(std::string_view reference);

// Whether the formula of the cell at this place has a SUM or SUBTOTAL, and refers only to other rows of its column.
bool sums_own_column(std::string_view formula, std::uint32_t row, std::uint32_t column);

}  // namespace autoprep
