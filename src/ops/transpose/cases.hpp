#pragma once

#include "ops/generating/draft.hpp"

// The Undoings that make cases for the transpose model to learn from.
namespace autoprep {

// A table's first rows, with its key as the header.
bool turn_sideways(Example& example, const std::string& table, Random& random);
// A statement: the table's measures down the page and periods across it.
bool make_statement(Example& example, const std::string& table, Random& random);

}  // namespace autoprep
