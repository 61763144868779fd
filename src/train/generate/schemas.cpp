// Gives small schemas what only a few large ones in the corpus have: roles, subtypes and chance matches.

#include <algorithm>
#include <map>
#include <numeric>

#include "base/text.hpp"
#include "join/people.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"
#include "train/generate/true_keys.hpp"
#include "train/generate/undo.hpp"

namespace autoprep {
namespace {

std::string role_name(const Table& table, const TrueJoin& join, Random& random) {
  if (holds_people(Name(join.to.table)) && random.chance(0.6)) {
    const std::string marker = Name(join.from.columns.front()).marks_key && random.chance(0.6) ? "id" : "";
    const std::string role =
        holds_staff(Name(join.to.table))
            ? random.one_of({"created by", "approved by", "modified by", "entered by", "reviewed by", "manager",
                             "owner", "assignee", "sender", "recipient", "supervisor", "reviewer", "contact"})
            : random.one_of({"referred by", "placed by", "owner", "sender", "recipient", "payer", "contact"});
    return in_style_of(table, role, marker);
  }
  const std::string& key = join.to.columns.front();
  const std::string named = Name(key).core.empty() || random.chance(0.5) ? join.from.columns.front() : key;
  const std::string base = random.chance(0.2) ? join_texts(Name(named).core, " ") : named;
  if (random.chance(0.15)) return in_style_of(table, base, random.one_of({"2", "to", "from"}));
  return in_style_of(table, random.one_of({"bill to", "ship to",     "home",    "away",      "from",     "to",
                                           "origin",  "destination", "primary", "secondary", "previous", "current",
                                           "default", "preferred",   "source",  "target",    "original", "alternate",
                                           "main",    "related",     "parent",  "return"}),
                     base);
}

}  // namespace

bool add_roles(Example& example, const std::string& name, Random& random) {
  const std::optional<TrueJoin> join = pick_reference(example, name, random);
  if (!join) return false;
  Table table = table_named(example, name);
  const Column key = table_named(example, join->to.table).at(join->to.columns.front());
  const auto next = static_cast<std::ptrdiff_t>(table.find(join->from.columns.front()).value()) + 1;
  for (std::size_t roles = random.between(1, 2); roles > 0; --roles) {
    const std::string role = role_name(table, *join, random);
    table.columns.insert(random.chance(0.6) ? table.columns.begin() + next : table.columns.end(),
                         column_of(role, drawn_from(key, table.rows(), 0.3, random)));
    example.truth.joins.push_back({{name, {role}}, join->to});
  }
  const std::string first_role = role_name(table, *join, random);
  put_table(example, std::move(table));
  if (random.chance(0.5)) rename_column(example, join->from, first_role);
  return true;
}

bool hide_reference(Example& example, const std::string& name, Random& random) {
  const std::optional<TrueJoin> join = pick_reference(example, name, random);
  if (!join) return false;
  Table table = table_named(example, name);
  const Column reference = table.at(join->from.columns.front());
  const Column& key = table_named(example, join->to.table).at(join->to.columns.front());
  const bool is_code = key.type() == ValueType::text || key.profile().high > 3 * key.profile().distinct;
  if (reference.profile().distinct < (is_code ? 5 : 25) || (!is_code && measure_overlap(reference, key).coverage < 0.9))
    return false;
  const std::string word =
      random.one_of({"origin", "winner", "basis", "lead", "ref", "dx", "loc", "via", "opp", "first"});
  const std::string marker = Name(reference.name()).marks_key && random.chance(0.5) ? "id" : "";
  const std::size_t count = random.chance(0.3) ? random.between(2, 3) : 1;
  auto next = static_cast<std::ptrdiff_t>(table.find(reference.name()).value());
  for (std::size_t i = 2; i <= count; ++i) {
    const std::string role = in_style_of(table, word + std::to_string(i), marker);
    table.columns.insert(table.columns.begin() + ++next,
                         column_of(role, drawn_from(reference, table.rows(), 0, random)));
    example.truth.joins.push_back({{name, {role}}, join->to});
  }
  const std::string first = in_style_of(table, count > 1 ? word + "1" : word, marker);
  put_table(example, std::move(table));
  rename_column(example, join->from, first);
  return true;
}

bool refer_back(Example& example, const std::string& name, Random& random) {
  const std::optional<TrueJoin> join = pick_reference(example, name, random);
  const Column key = table_named(example, name).columns.front();
  if (!join || !is_unique(key) || !Name(key.name()).marks_key || key.name() == join->from.columns.front()) return false;
  Table table = table_named(example, join->to.table);
  const std::string role =
      role_name(table, {{table.name, {join_texts(Name(name).core, " ") + " id"}}, {name, {key.name()}}}, random);
  Cells cells = cells_of(key);
  random.shuffle(cells);
  cells.resize(table.rows());
  table.columns.push_back(column_of(role, cells));
  example.truth.joins.push_back({{table.name, {role}}, {name, {key.name()}}});
  put_table(example, std::move(table));
  return true;
}

bool narrow_reference(Example& example, const std::string& name, Random& random) {
  const std::optional<TrueJoin> join = pick_reference(example, name, random);
  if (!join || name_likeness(Name(join->from.columns.front()), Name(join->to.table)) < 0.5) return false;
  Table table = table_named(example, name);
  Column& column = table.columns[table.find(join->from.columns.front()).value()];
  column = column_of(column.name(), drawn_from(column, table.rows(), 0.8, random));
  put_table(example, std::move(table));
  return true;
}

bool repeat_some_keys(Example& example, const std::string& name, Random& random) {
  std::vector<TrueJoin> joins = plain_joins_at(example, name);
  std::erase_if(joins, [&](const TrueJoin& join) { return join.to.table != name || join.one_to_one; });
  const Table table = table_named(example, name);
  if (joins.empty() || table.rows() < 25 || table.columns.size() < 2) return false;
  const std::size_t position = table.find(joins.front().to.columns.front()).value();
  Cells keys = cells_of(table.columns[position]);
  std::vector<std::uint32_t> rows(table.rows());
  std::iota(rows.begin(), rows.end(), 0);
  for (std::size_t more = random.between(1, table.rows() / 20); more > 0; --more) {
    rows.push_back(random.below(table.rows()));
    keys.push_back(random.pick(keys));
  }
  Table longer = table.take(rows);
  longer.columns[position] = column_of(table.columns[position].name(), keys);
  put_table(example, std::move(longer));
  return true;
}

bool keep_few_rows(Example& example, const std::string& name, Random& random) {
  const auto is_referred_to = [&](const TrueJoin& join) {
    return join.to.table == name || (join.from.table == name && join.one_to_one);
  };
  if (std::ranges::any_of(example.truth.joins, is_referred_to) || !pick_reference(example, name, random)) return false;
  put_table(example, some_rows(table_named(example, name), random.between(1, 9), random));
  return true;
}

bool add_subtypes(Example& example, const std::string& name, Random& random) {
  const Table whole = table_named(example, name);
  const Column& key = whole.columns.front();
  Positions attributes = columns_where(whole, [&](const Column& c) { return !is_joined(example, name, c.name()); });
  std::erase(attributes, 0);
  if (!is_unique(key) || !Name(key.name()).marks_key || attributes.size() < 3 || whole.rows() < 8) return false;
  random.shuffle(attributes);
  Table rest = whole;
  for (std::size_t kinds = random.between(1, 2); kinds > 0; --kinds) {
    const std::string kind = random.one_of({"online", "internal", "special", "foreign", "archived", "premium"});
    const bool is_own_kind = random.chance(0.4);
    const std::string own = is_own_kind ? in_style_of(whole, random.one_of({"member", "vendor", "asset", "venue"}))
                                        : in_style_of(whole, kind, name);
    if (example.truth.tables.contains(own)) continue;
    // It takes over one of the whole's attributes.
    const Column& attribute = whole.columns[attributes[kinds]];
    std::erase_if(rest.columns, [&](const Column& c) { return c.name() == attribute.name(); });
    Table part = some_rows({own, {key, attribute}}, random.between(3, whole.rows()), random);
    if (!Name(key.name()).core.empty() && random.chance(0.4))
      part.columns.front().spec.name = in_style_of(whole, own, "id");
    example.truth.joins.push_back({{own, {part.columns.front().name()}}, {name, {key.name()}}, true});
    for (const Table& other : example.tables) {
      if (other.name != name) example.truth.unjudged.push_back({{own}, {other.name}});
    }
    put_table(example, std::move(part));
  }
  if (rest.columns.size() == whole.columns.size()) return false;
  put_table(example, std::move(rest));
  return true;
}

bool qualify_tables(Example& example, const std::string& name, Random& random) {
  if (!pick_reference(example, name, random)) return false;
  const std::string shared = random.one_of({"shop_", "app_", "core_", "Sales ", "crm.", "wp_", "Ref_", "stg_"});
  const bool is_shared = random.chance(0.5);
  for (const TrueJoin& join : plain_joins_at(example, name)) {
    if (join.from.table != name || name_likeness(Name(join.from.columns.front()), Name(join.to.table)) < 0.9) continue;
    if (random.chance(0.7) && !table_named(example, join.to.table).find("id")) rename_column(example, join.to, "id");
  }
  for (std::size_t i = 0; i < example.tables.size(); ++i) {
    const std::string own = example.tables[i].name;
    if (own == name || (!is_shared && random.chance(0.5))) continue;
    rename_table(example, own, (is_shared ? shared : random.one_of({"cust_", "main_", "all_", "new_", "auth_"})) + own);
  }
  example.changed = {name};
  return true;
}

bool copy_attributes(Example& example, const std::string& name, Random& random) {
  const std::optional<TrueJoin> join = pick_reference(example, name, random);
  if (!join) return false;
  Table table = table_named(example, name);
  const Table& keyed = table_named(example, join->to.table);
  Positions attributes = columns_where(
      keyed, [&](const Column& c) { return !is_joined(example, keyed.name, c.name()) && !table.find(c.name()); });
  if (attributes.empty()) return false;
  attributes.resize(std::min(attributes.size(), random.between(1, 3)));
  const Column& key = keyed.at(join->to.columns.front());
  std::map<KeyHash, std::size_t> row_of;
  for (std::size_t row = 0; row < key.size(); ++row) row_of[key_hash(key[row])] = row;
  std::size_t position = table.find(join->from.columns.front()).value();
  const Cells references = cells_of(table.columns[position]);
  for (const std::size_t attribute : attributes) {
    Cells cells;
    for (const std::string& reference : references) {
      const auto row = row_of.find(key_hash(reference));
      cells.emplace_back(row == row_of.end() ? "" : keyed.columns[attribute][row->second]);
    }
    table.columns.insert(table.columns.begin() + static_cast<std::ptrdiff_t>(++position),
                         column_of(keyed.columns[attribute].name(), cells));
  }
  put_table(example, std::move(table));
  return true;
}

bool add_tallies(Example& example, const std::string& name, Random& random) {
  const std::optional<TrueJoin> join = pick_reference(example, name, random);
  if (!join || !Name(join->from.columns.front()).marks_key) return false;
  Table table = table_named(example, name);
  bool added = false;
  for (const Table& other : random.some(example.tables, 4)) {
    const Column& key = other.columns.front();
    const std::string thing = join_texts(Name(other.name).core, " ");
    if (other.name == name || key.type() != ValueType::integer || !is_unique(key) || key.profile().low != 1 ||
        thing.empty()) {
      continue;
    }
    const bool is_numbered = random.chance(0.3);
    for (std::size_t i = 1; i <= (is_numbered ? 3U : 1U); ++i) {
      const auto end = 2 + static_cast<std::size_t>(key.profile().high * (random.chance(0.5) ? 1 : random.unit()));
      const std::size_t low = random.below(2);
      Cells cells(table.rows());
      for (std::string& cell : cells) cell = std::to_string(random.between(low, end - 2 + low));
      const std::string label =
          is_numbered          ? in_style_of(table, thing, std::to_string(i))
          : random.chance(0.4) ? in_style_of(table, other.name)
          : random.chance(0.5)
              ? in_style_of(table, thing, random.one_of({"count", "total", "rank", "score", "limit"}))
              : in_style_of(table, random.one_of({"total", "number of", "max", "new", "active"}), thing + "s");
      table.columns.push_back(column_of(label, cells));
      added = true;
    }
  }
  if (added) put_table(example, std::move(table));
  return added;
}

}  // namespace autoprep
