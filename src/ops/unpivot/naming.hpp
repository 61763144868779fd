#pragma once

#include "ops/proposing/table_traits.hpp"
#include "ops/unpivot/unpivot.hpp"

namespace autoprep {

// The unpivot of these columns, with the names that a person would give to its two new ones.
Unpivot name_unpivot(const TableTraits& traits, const Positions& columns);

}  // namespace autoprep
