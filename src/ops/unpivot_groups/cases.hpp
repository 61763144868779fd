#pragma once

#include "ops/generating/draft.hpp"

// The Undoings that make cases for the unpivot_groups model to learn from.
namespace autoprep {

// Some columns once for each period, number or member of a category, under a header of one row or of several.
bool repeat_in_groups(Example& example, const std::string& name, Random& random);
// The near miss: some columns in two roles, such as billing and shipping.
bool repeat_in_roles(Example& example, const std::string& name, Random& random);

}  // namespace autoprep
