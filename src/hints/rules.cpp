#include "hints/rules.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "plan/describe.hpp"

namespace autoprep {
namespace {

bool hint_covers(const JoinEnd& rule, const JoinEnd& end) {
  return rule.table == end.table && (rule.columns.empty() || std::ranges::is_permutation(rule.columns, end.columns));
}

[[noreturn]] void refuse_both(const std::string& contradiction) {
  throw InputError(contradiction + ". Remove one of the two hints.");
}

void refuse_contradicting_steps(const std::string& name, const TableHints& table) {
  const std::string place = "table " + in_quotes(name);
  if (table.leave_alone && !table.pinned.empty()) refuse_both(place + " is to be left alone, but has a pinned step");
  std::set<std::string> derived;
  for (const Operation& operation : table.pinned) {
    if (std::ranges::any_of(table.forbidden, [&](const ForbiddenStep& rule) { return forbids(rule, operation); })) {
      refuse_both(place + " has a step that is both pinned and forbidden: " + std::string(operation_name(operation)));
    }
    const auto* derive = std::get_if<Derive>(&operation);
    if (derive != nullptr && !derived.insert(derive->column).second) {
      refuse_both(place + " has two pinned steps that derive " + in_quotes(derive->column));
    }
  }
}

}  // namespace

bool forbids(const ForbiddenStep& rule, const Operation& operation) {
  const auto touched = [&](const std::string& column) {
    return std::visit([&](const auto& op) { return op.works_on(column); }, operation);
  };
  const bool is_meant = rule.op == operation_name(operation) || rule.op == operation_kind(operation);
  return is_meant && (rule.columns.empty() || std::ranges::any_of(rule.columns, touched));
}

bool forbids(const JoinHint& rule, const JoinEnd& from, const JoinEnd& to) {
  return (hint_covers(rule.from, from) && hint_covers(rule.to, to)) ||
         (hint_covers(rule.from, to) && hint_covers(rule.to, from));
}

void refuse_contradictions(const Hints& hints) {
  for (const auto& [name, table] : hints.tables) refuse_contradicting_steps(name, table);
  std::set<std::string> parts;
  for (const AppendHint& append : hints.pinned_appends) {
    for (const std::string& part : append.tables) {
      const std::string place = "table " + in_quotes(part);
      if (!parts.insert(part).second) refuse_both(place + " is a part of two pinned appends");
      if (std::ranges::count(hints.never_appended, part) > 0)
        refuse_both(place + " is a part of an append that is both pinned and forbidden");
    }
  }
  for (auto join = hints.pinned_joins.begin(); join != hints.pinned_joins.end(); ++join) {
    const auto covers = [&](const JoinHint& rule) { return forbids(rule, join->from, join->to); };
    const std::string place = "the join " + describe(join->from, join->to);
    if (std::ranges::any_of(hints.forbidden_joins, covers)) refuse_both(place + " is both pinned and forbidden");
    if (std::any_of(hints.pinned_joins.begin(), join, covers)) refuse_both(place + " is pinned twice");
  }
}

}  // namespace autoprep
