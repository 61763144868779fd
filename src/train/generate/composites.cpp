// Composite keys as real schemas have them: a number within a scope or a parent, and a pair of references.

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "join/name_features.hpp"
#include "ops/derive/expression.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"
#include "train/generate/true_keys.hpp"
#include "train/generate/undo.hpp"

namespace autoprep {
namespace {

// What a key's number counts within: the parent that the row refers to, one of its categories, or an invented one.
Column scope_for(Example& example, const Table& keyed, const Column& key, Random& random) {
  if (const auto parent = pick_reference(example, keyed.name, random); parent && random.chance(0.7)) {
    const Column& column = keyed.at(parent->from.columns.front());
    if (column.profile().filled == column.size() && column.name() != key.name()) return column;
  }
  if (const Positions categories = category_columns(keyed, 0.6); !categories.empty() && random.chance(0.4))
    return keyed.columns[random.pick(categories)];
  const std::string name =
      random.one_of({"company", "site code", "tenant id", "source", "branch no", "year", "issuer"});
  Cells scopes(key.size());
  const std::size_t kinds = random.between(1, 5);
  for (std::string& scope : scopes) scope = (name == "year" ? "201" : "S") + std::to_string(random.below(kinds));
  return column_of(in_style_of(keyed, name), scopes);
}

// A new column refers wherever the one that it copies does, which no author has labelled.
void leave_unjudged(Example& example, const TrueEnd& copy, const TrueEnd& original) {
  for (const TrueJoin& join : example.truth.joins) {
    if (join.from.table == original.table && join.from.columns == original.columns)
      example.truth.unjudged.push_back({copy, join.to});
  }
}

// As another system calls a key's part: without "id" or "no", cut short, or by another word.
std::string other_name_for(const Table& table, const std::string& part, Random& random) {
  const Name name(part);
  const std::string core = join_texts(name.core, " ");
  if (core.empty() || random.chance(0.35))
    return in_style_of(table, random.one_of({"entity", "unit", "org", "div", "position", "slot"}));
  return in_style_of(table,
                     name.marks_key && random.chance(0.6) ? core : std::string(substring_of(name.letters, 0, 3)));
}

// Of a table of two columns.
Table different_full_rows(const Table& table) {
  std::vector<std::uint32_t> rows;
  std::set<std::pair<std::string_view, std::string_view>> seen;
  for (std::uint32_t row = 0; row < table.rows(); ++row) {
    const auto pair = std::pair(table.columns[0][row], table.columns[1][row]);
    if (!pair.first.empty() && !pair.second.empty() && seen.insert(pair).second) rows.push_back(row);
  }
  return table.take(rows);
}

}  // namespace

bool make_key_composite(Example& example, const std::string& name, Random& random) {
  std::vector<TrueJoin> joins = plain_joins_at(example, name);
  std::erase_if(joins, [&](const TrueJoin& join) { return join.to.table != name; });
  if (joins.empty()) return false;
  Table keyed = table_named(example, name);
  const Column key = keyed.at(joins.front().to.columns.front());
  std::size_t uses = 0;
  for_each_end(example, name, [&](const TrueEnd& end) { uses += std::ranges::count(end.columns, key.name()); });
  if (uses != joins.size() || is_dated(key.type())) return false;

  // Numbers may start anew in each scope, or stay unique.
  const Column scope = scope_for(example, keyed, key, random);
  const bool starts_anew = random.chance(0.7);
  const bool is_renamed = random.chance(0.3) || Name(key.name()).core.empty();
  const std::string number =
      is_renamed ? in_style_of(keyed, random.one_of({"no", "line number", "seq", "item no", "code"})) : key.name();
  std::map<std::string_view, int> members;
  std::map<KeyHash, std::pair<std::string, std::string>> parts;
  for (std::size_t row = 0; row < key.size(); ++row) {
    parts[key_hash(key[row])] = {std::string(scope[row]),
                                 starts_anew ? std::to_string(++members[scope[row]]) : std::string(key[row])};
  }
  const auto parts_for = [&](const Column& column, const std::string& first, const std::string& second) {
    Cells firsts, seconds;
    for (const std::string& cell : cells_of(column)) {
      firsts.push_back(parts[key_hash(cell)].first);
      seconds.push_back(parts[key_hash(cell)].second);
    }
    return std::vector{column_of(first, firsts), column_of(second, seconds)};
  };
  std::erase_if(keyed.columns, [&](const Column& c) { return c.name() == key.name() || c.name() == scope.name(); });
  const std::vector<Column> leading = parts_for(key, scope.name(), number);
  keyed.columns.insert(keyed.columns.begin(), leading.begin(), leading.end());
  for_each_end(example, name, [&](TrueEnd& end) {
    if (end.columns == std::vector{key.name()}) end.columns = {scope.name(), number};
  });
  put_table(example, std::move(keyed));

  const bool names_the_table = random.chance(0.3);
  for (const TrueJoin& join : joins) {
    const Table& table = table_named(example, join.from.table);
    const std::optional<std::size_t> position = table.find(join.from.columns.front());
    if (!position) continue;
    const Column column = table.columns[*position];
    // Both parts bear the reference's role, or else the name of the key's table.
    Name referring(column.name());
    referring.words = referring.core;
    std::string role = join_texts(role_words(referring, Name(is_renamed ? "" : key.name())), " ");
    if (role.empty() && (names_the_table || table.find(scope.name()))) role = join_texts(Name(name).core, " ");
    const auto named = [&](const std::string& part) { return role.empty() ? part : in_style_of(table, role, part); };
    Names own{named(scope.name()), named(number)};
    if (random.chance(0.25)) {
      std::string& part = own[random.below(2)];
      part = other_name_for(table, part, random);
    }
    leave_unjudged(example, {join.from.table, {own[0]}}, {name, {scope.name()}});
    // A number that is unique alone joins the same rows.
    if (is_unique(leading.back())) example.truth.unjudged.push_back({{join.from.table, {own[1]}}, {name, {number}}});
    replace_key(example, join.from.table, column.name(), parts_for(column, own[0], own[1]));
  }
  return true;
}

bool add_pairings(Example& example, const std::string& name, Random& random) {
  const std::optional<TrueJoin> first = pick_reference(example, name, random);
  const std::optional<TrueJoin> second = pick_reference(example, name, random);
  if (!first || !second || first->to.table == second->to.table) return false;
  const Table table = table_named(example, name);
  const Names referring{first->from.columns.front(), second->from.columns.front()};
  Table pairs =
      different_full_rows({first->to.table + (name.find('_') == std::string::npos ? "" : "_") + second->to.table,
                           {table.at(referring[0]), table.at(referring[1])}});
  if (pairs.rows() < 3 || example.truth.tables.contains(pairs.name)) return false;
  // Where the table keeps only some of its rows, some pairs go unused.
  const bool is_cut = std::ranges::none_of(example.truth.joins, [&](const TrueJoin& j) { return j.to.table == name; });
  put_table(example, is_cut ? some_rows(table, random.between(3, table.rows()), random) : table);
  for (std::size_t i = 0; i < 2; ++i) {
    const TrueEnd& key = (i == 0 ? first : second)->to;
    if (!Name(key.columns.front()).core.empty() && !pairs.find(key.columns.front()))
      pairs.columns[i].spec.name = key.columns.front();
    example.truth.joins.push_back({{pairs.name, {pairs.columns[i].name()}}, key});
  }
  example.truth.joins.push_back({{name, referring}, {pairs.name, pairs.column_names()}});
  for (const Table& other : example.tables)
    example.truth.unjudged.push_back({{pairs.name, pairs.column_names()}, {other.name}});
  if (random.chance(0.6)) {
    Cells notes(pairs.rows());
    for (std::string& note : notes) note = random.one_of({"Y", "N", "P"});
    pairs.columns.push_back(column_of(in_style_of(table, random.one_of({"status", "is active", "approved"})), notes));
  }
  put_table(example, std::move(pairs));
  return true;
}

}  // namespace autoprep
