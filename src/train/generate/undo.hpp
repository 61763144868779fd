#pragma once

#include <string>

#include "ops/generating/draft.hpp"

// The Undoings of a project's keys, and new projects. Each reshaping operator has its own in its cases.hpp.
namespace autoprep {

// One end of a true join gets a prefix, a label, a neighbour glued on, or is spread over columns.
bool bury_key(Example& example, const std::string& table, Random& random);
// Two of the table's foreign keys become one column.
bool glue_keys(Example& example, const std::string& table, Random& random);
// The table's key becomes one of its categories and a number within that, on both sides of a join.
bool make_key_composite(Example& example, const std::string& table, Random& random);
// The near miss: a column that joins nothing gets the same treatment.
bool decorate_bystander(Example& example, const std::string& table, Random& random);
// The table's keys and those that refer to them are renamed in another convention.
bool rename_keys(Example& example, const std::string& table, Random& random);

// New projects from one table's values: a small star of entities, years and measures, and two lists that spell the
// same entities differently.
std::optional<Example> invent_star(const Example& source, const Table& table, Random& random);
std::optional<Example> invent_lists(const Example& source, const Table& table, Random& random);
// Likewise a table by months, and a calendar of days.
std::optional<Example> invent_monthly(const Example& source, const Table& table, Random& random);

}  // namespace autoprep
