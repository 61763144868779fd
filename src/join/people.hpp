#pragma once

#include "table/words.hpp"

// Columns such as "approved by" and "assignee" refer to a table of people, whatever that is called. Word vectors don't
// tell people from companies and accounts, so this goes by lists and endings.
namespace autoprep {

bool holds_people(const Name& table);
// Those who keep the records, and not those whom they serve.
bool holds_staff(const Name& table);
bool names_a_person(const Name& column);
// As "approved by" does.
bool names_who_did_it(const Name& column);

}  // namespace autoprep
