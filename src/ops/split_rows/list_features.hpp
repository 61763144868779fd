#pragma once

#include "ops/proposing/table_traits.hpp"
#include "ops/split_rows/split_rows.hpp"

namespace autoprep {

// What tells a list from a name, an address or a sentence that holds the same delimiter.
void add_list_features(const TableTraits& traits, std::size_t position, const SplitRows& split, StepFeatures& row);

// Sorted and distinct, from some of the column's cells.
std::vector<KeyHash> item_keys(const Column& column, const SplitRows& split);

inline constexpr std::size_t kSampledLists = 150;

}  // namespace autoprep
