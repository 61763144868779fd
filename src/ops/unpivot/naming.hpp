#pragma once

#include "ops/proposing/table_traits.hpp"
#include "ops/unpivot/unpivot.hpp"

namespace autoprep {

// What the values under these names are: the word that the names share, the table's name, or "Value".
std::string measure_name(const TableTraits& traits, const Positions& columns, const std::vector<std::string>& names);

// The unpivot of these columns, with the names that a person would give to its two new ones.
Unpivot name_unpivot(const TableTraits& traits, const Positions& columns);

}  // namespace autoprep
