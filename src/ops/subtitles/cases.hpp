#pragma once

#include "ops/generating/draft.hpp"

// The Undoings that make cases for the subtitles model to learn from.
namespace autoprep {

// A category, or two, as rows of their own above their records.
bool write_subtitles(Example& example, const std::string& name, Random& random);
// The near miss: records that have only their name.
bool empty_some_records(Example& example, const std::string& name, Random& random);

}  // namespace autoprep
