#pragma once

#include "ops/generating/draft.hpp"

// Finding and changing the keys of an example's true joins.
namespace autoprep {

// The table's joins on one column of tidy tables, to a unique key that most rows find.
std::vector<TrueJoin> plain_joins_at(Example& example, const std::string& table);

// Replaces a column, and marks the joins that used it as needing a program.
void replace_key(Example& example, const std::string& name, const std::string& key, std::vector<Column> parts);
void rename_column(Example& example, const TrueEnd& end, const std::string& wanted);
// Unless the new name is taken.
void rename_table(Example& example, const std::string& name, const std::string& wanted);

}  // namespace autoprep
