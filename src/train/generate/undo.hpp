#pragma once

#include <string>

#include "ops/generating/draft.hpp"

// The Undoings of a project's keys, and new projects. Each reshaping operator has its own in its cases.hpp.
namespace autoprep {

// One end of a true join gets a prefix, a label, a neighbour glued on, or is spread over columns.
bool bury_key(Example& example, const std::string& table, Random& random);
// Two of the table's foreign keys become one column.
bool glue_keys(Example& example, const std::string& table, Random& random);
// It names a person in full, where the list of people has a first and a last name.
bool refer_by_full_name(Example& example, const std::string& table, Random& random);
// The near miss: a column that joins nothing gets the same treatment.
bool decorate_bystander(Example& example, const std::string& table, Random& random);
// Another: the table joins nothing, but its ids happen to span the numbers in a column elsewhere, or in its texts.
bool match_by_chance(Example& example, const std::string& table, Random& random);
// The table's keys and those that refer to them are renamed in another convention.
bool rename_keys(Example& example, const std::string& table, Random& random);

// The table refers to one of its keys in further roles, such as a billing and a shipping address.
bool add_roles(Example& example, const std::string& table, Random& random);
// A reference whose values speak for themselves gets a name that doesn't, or becomes several numbered ones.
bool hide_reference(Example& example, const std::string& table, Random& random);
// Two of its rows meet in each row of a new table, as the home and the away team do.
bool add_encounters(Example& example, const std::string& table, Random& random);
// The near miss: a new table has two marks that span its keys, but may be level.
bool add_marks(Example& example, const std::string& table, Random& random);
// It lists people, and some tables say which of them made each row.
bool add_audit_columns(Example& example, const std::string& table, Random& random);
// Likewise for a new table of staff, in this one's style. As the near miss, the staff are listed nowhere.
bool add_staff(Example& example, const std::string& table, Random& random);
// A table that it refers to refers back to it, as a department does to its manager.
bool refer_back(Example& example, const std::string& table, Random& random);
// One of its references keeps only a few of its values, or is mostly blank.
bool narrow_reference(Example& example, const std::string& table, Random& random);
// A few of its keys are listed twice, as in a list that is kept by hand.
bool repeat_some_keys(Example& example, const std::string& table, Random& random);
// It keeps so few rows that its references look like keys.
bool keep_few_rows(Example& example, const std::string& table, Random& random);
// Its key becomes a scope and a number within that, in all the tables that refer to it too.
bool make_key_composite(Example& example, const std::string& table, Random& random);
// Two of its references are listed in a new table of the pairs that are allowed.
bool add_pairings(Example& example, const std::string& table, Random& random);
// Some of its rows have further attributes, in tables of their own under the same key.
bool add_subtypes(Example& example, const std::string& table, Random& random);
// The other tables' names get a prefix, and the keys that it refers to are often a bare "id".
bool qualify_tables(Example& example, const std::string& table, Random& random);
// The near miss: beside a reference, it repeats what the key's table says, such as the product's name.
bool copy_attributes(Example& example, const std::string& table, Random& random);
// Another: it gets columns of small numbers that are named after other tables, and refer to none.
bool add_tallies(Example& example, const std::string& table, Random& random);

// New projects from one table's values: a small star of entities, years and measures, and two lists that spell the
// same entities differently.
std::optional<Example> invent_star(const Example& source, const Table& table, Random& random);
std::optional<Example> invent_lists(const Example& source, const Table& table, Random& random);
// Likewise a table by months, and a calendar of days.
std::optional<Example> invent_monthly(const Example& source, const Table& table, Random& random);
// Likewise tables of different measures that share a key, but only some of its values.
std::optional<Example> invent_spans(const Example& source, const Table& table, Random& random);

}  // namespace autoprep
