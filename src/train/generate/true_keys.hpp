#pragma once

#include "ops/generating/draft.hpp"

// Finding and changing the keys of an example's true joins.
namespace autoprep {

// The table's joins on one column of tidy tables, to a unique key that most rows find.
std::vector<TrueJoin> plain_joins_at(Example& example, const std::string& table);
// One of those from the table, by a column that no other join uses.
std::optional<TrueJoin> pick_reference(Example& example, const std::string& table, Random& random);

// The cells of a new reference: drawn from all of the values or, with the chance `narrow`, from a few; at times with
// many gaps.
Cells drawn_from(const Column& values, std::size_t rows, double narrow, Random& random);
// From 1.
Cells counting_to(std::size_t last);

// A new column name: the words of a phrase and then a name, spelled as the table's names are.
std::string in_style_of(const Table& table, const std::string& phrase, const std::string& name = {});

// Replaces a column, and marks the joins that used it as needing a program.
void replace_key(Example& example, const std::string& name, const std::string& key, std::vector<Column> parts);
void rename_column(Example& example, const TrueEnd& end, const std::string& wanted);
// Unless the new name is taken.
void rename_table(Example& example, const std::string& name, const std::string& wanted);

}  // namespace autoprep
