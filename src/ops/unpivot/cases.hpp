#pragma once

#include "ops/generating/draft.hpp"

// The Undoings that make cases for the unpivot model to learn from.
namespace autoprep {

// A cross-tab by one of the table's own columns, such as a category or a foreign key.
bool cross_by_column(Example& example, const std::string& table, Random& random);
// A cross-tab by invented periods, whose values wander from one of the table's measures.
bool cross_by_period(Example& example, const std::string& table, Random& random);
// A matrix of the table's rows against the values of any text column of the project, or against numbered items.
bool cross_by_names(Example& example, const std::string& table, Random& random);
// Lists of one kind, each under its name: Team A, Team B.
bool list_side_by_side(Example& example, const std::string& table, Random& random);
// The near miss: a label and some of the table's measures, which look like a cross-tab and are none.
bool keep_measures(Example& example, const std::string& table, Random& random);

}  // namespace autoprep
