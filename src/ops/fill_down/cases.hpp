#pragma once

#include "ops/generating/draft.hpp"

// The Undoings that make cases for the fill_down model to learn from.
namespace autoprep {

// Rows in groups, with each label only in its first.
bool write_labels_once(Example& example, const std::string& name, Random& random);
// The near miss: values that are just missing.
bool leave_gaps(Example& example, const std::string& name, Random& random);
// Each row becomes the head of an order, written in the first of its lines, which come from another table.
bool write_heads_once(Example& example, const std::string& name, Random& random);
// A near miss: a few rows of a log have a remark.
bool add_rare_remarks(Example& example, const std::string& name, Random& random);

}  // namespace autoprep
