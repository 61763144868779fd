#pragma once

#include <string>

#include "train/generate/draft.hpp"

// The ways of putting a tidy project back into a raw shape. Each keeps the truth in step, and returns false, with
// nothing changed, where it doesn't apply.
namespace autoprep {

// A cross-tab by one of the table's own columns, such as a category or a foreign key.
bool cross_by_column(Example& example, const std::string& table, Random& random);
// The near miss of a melt: what such a cross-tab looks like once it is unpivoted, and must stay.
bool leave_unpivoted(Example& example, const std::string& table, Random& random);
// A cross-tab by invented periods, whose values wander from one of the table's measures.
bool cross_by_period(Example& example, const std::string& table, Random& random);
// A matrix of the table's rows against the values of any text column of the project, or against numbered items.
bool cross_by_names(Example& example, const std::string& table, Random& random);
bool turn_sideways(Example& example, const std::string& table, Random& random);
// A statement: the table's measures down the page and periods across it.
bool make_statement(Example& example, const std::string& table, Random& random);
// Attribute and value rows.
bool melt(Example& example, const std::string& table, Random& random);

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

}  // namespace autoprep
