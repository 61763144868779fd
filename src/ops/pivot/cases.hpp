#pragma once

#include "ops/generating/draft.hpp"

// The Undoings that make cases for the pivot model to learn from.
namespace autoprep {

// Attribute and value rows.
bool melt(Example& example, const std::string& table, Random& random);

// The near miss of a melt: what such a cross-tab looks like once it is unpivoted, and must stay.
bool leave_unpivoted(Example& example, const std::string& table, Random& random);

}  // namespace autoprep
