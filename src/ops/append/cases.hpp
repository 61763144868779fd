#pragma once

#include "ops/generating/draft.hpp"

// The Undoings that make cases for the append model to learn from.
namespace autoprep {

// A table's rows in several, named for periods or for the members of a category.
bool cut_into_parts(Example& example, const std::string& name, Random& random);
// The near misses: lists with one header, copies, and different measures laid out alike.
bool make_twins(Example& example, const std::string& name, Random& random);

}  // namespace autoprep
