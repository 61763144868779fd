#pragma once

#include <cstddef>
#include <span>

#include "read/grid/cells.hpp"

namespace autoprep {

// Whether a row names the columns below it or is one more of their values.
enum class RowRole : std::uint8_t {
  names,    // Words above numbers or dates.
  periods,  // Years, dates or a series above values of another kind, as in a cross-tab.
  data,     // Like the rows below it.
  unknown,  // Nothing tells, as in most tables of text alone.
};

// Judges the first of `listed` by those that follow it.
RowRole judge_row(const RowBlock& rows, std::span<const std::uint32_t> listed);

}  // namespace autoprep
