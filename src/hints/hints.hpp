#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plan/plan.hpp"
#include "read/source/options.hpp"

// A user's constraints on the search. docs/hints.md describes the file.
namespace autoprep {

// Forbids every step of a kind on a table or, with columns, those that work on any of them.
struct ForbiddenStep {
  std::string op;
  std::vector<std::string> columns;
};

struct TableHints {
  bool leave_alone = false;
  // The table's first steps, in order. The fields that a hint may leave open are empty until completed().
  std::vector<Operation> pinned;
  std::vector<ForbiddenStep> forbidden;
};

// A forbidden join holds in both directions, and an end without columns stands for the whole table.
struct JoinHint {
  JoinEnd from;
  JoinEnd to;
  bool secondary = false;
};

// The name and the label column may be left open.
struct AppendHint {
  Names tables;
  std::string name;
  std::string label_column;
};

struct Hints {
  std::string origin;  // The file, for messages.
  std::map<std::string, TableHints> tables;
  std::vector<JoinHint> pinned_joins;
  std::vector<JoinHint> forbidden_joins;
  std::vector<AppendHint> pinned_appends;
  Names never_appended;
  std::map<std::string, ReadOverrides> files;
};

// Throws InputError, also where hints contradict each other. predict() checks the names against the tables.
Hints parse_hints(std::string_view text, const std::string& origin);

// Stored hints have one blank where a table's name has several in a row. This gives them the names as they are.
void respell_tables(Hints& hints, const Names& tables);

bool forbids(const ForbiddenStep& rule, const Operation& operation);
// A rule's columns forbid the joins on exactly those columns, in any order.
bool forbids(const JoinHint& rule, const JoinEnd& from, const JoinEnd& to);

}  // namespace autoprep
