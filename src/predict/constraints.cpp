#include "predict/constraints.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

std::vector<JoinEnd> hinted_ends(const Hints& hints) {
  std::vector<JoinEnd> ends;
  for (const auto* joins : {&hints.pinned_joins, &hints.forbidden_joins}) {
    for (const JoinHint& join : *joins) ends.insert(ends.end(), {join.from, join.to});
  }
  for (const auto& [table, own] : hints.tables) {
    ends.push_back({table});
    for (const ForbiddenStep& rule : own.forbidden) ends.push_back({table, rule.columns});
  }
  return ends;
}

// The end as the project spells it, since a database compares names without regard to case.
std::optional<JoinEnd> declared_end(const Project& project, const std::string& table,
                                    const std::vector<std::string>& columns) {
  const auto found = std::ranges::find_if(project.tables, [&](const ProjectTable& t) { return t.table.name == table; });
  if (found == project.tables.end() || columns.empty()) return std::nullopt;
  JoinEnd end{table};
  for (const std::string& wanted : columns) {
    const auto& own = found->table.columns;
    const auto column = std::ranges::find_if(
        own, [&](const Column& c) { return fold_case(c.name()) == fold_case(collapse_space(wanted)); });
    if (column == own.end()) return std::nullopt;
    end.columns.push_back(column->name());
  }
  return end;
}

}  // namespace

std::set<std::string> hinted_tables(const Hints& hints) {
  std::set<std::string> names;
  for (const JoinEnd& end : hinted_ends(hints)) names.insert(end.table);
  return names;
}

void check_hinted_tables(const Hints& hints, const std::vector<std::string>& tables) {
  for (const JoinEnd& end : hinted_ends(hints)) {
    if (std::ranges::count(tables, end.table) > 0) continue;
    throw InputError(hints.origin + ": the project has no table " + in_quotes(end.table) + "." +
                     suggest_name(end.table, tables));
  }
}

void check_hinted_columns(const Hints& hints, const std::string& table, const std::vector<std::string>& known) {
  for (const JoinEnd& end : hinted_ends(hints)) {
    for (const std::string& column : end.columns) {
      if (end.table != table || std::ranges::count(known, column) > 0) continue;
      throw InputError(hints.origin + ": table " + in_quotes(table) + " has no column " + in_quotes(column) + "." +
                       suggest_name(column, known));
    }
  }
}

bool allows_step(const Hints& hints, const std::string& table, const Operation& operation) {
  const auto found = hints.tables.find(table);
  if (found == hints.tables.end()) return true;
  const auto is_forbidden = [&](const ForbiddenStep& rule) { return forbids(rule, operation); };
  return !found->second.leave_alone && std::ranges::none_of(found->second.forbidden, is_forbidden);
}

bool allows_join(const Hints& hints, const JoinEnd& from, const JoinEnd& to) {
  return std::ranges::none_of(hints.forbidden_joins, [&](const JoinHint& rule) { return forbids(rule, from, to); });
}

std::vector<Join> fixed_joins(const Project& project, const Hints& hints, std::vector<std::string>& warnings) {
  std::vector<Join> joins;
  for (const JoinHint& pinned : hints.pinned_joins)
    joins.push_back(
        {.from = pinned.from, .to = pinned.to, .origin = JoinOrigin::pinned, .secondary = pinned.secondary});
  for (const ProjectTable& table : project.tables) {
    for (const DeclaredKey& key : table.declared_keys) {
      const auto from = declared_end(project, table.table.name, key.columns);
      const auto to = declared_end(project, key.to_table, key.to_columns);
      if (!from || !to || from->table == to->table || from->columns.size() != to->columns.size()) {
        warnings.push_back(table.source.path + ": the key that " + in_quotes(table.table.name) + " declares on " +
                           in_quotes(join_texts(key.columns, ", ")) + " is left out: it refers to " +
                           (key.to_table == table.table.name ? "its own table." : "something that was not read."));
        continue;
      }
      const bool is_pinned =
          std::ranges::any_of(joins, [&](const Join& join) { return join.from == *from && join.to == *to; });
      if (!is_pinned && allows_join(hints, *from, *to))
        joins.push_back({.from = *from, .to = *to, .origin = JoinOrigin::declared});
    }
  }
  return joins;
}

}  // namespace autoprep
