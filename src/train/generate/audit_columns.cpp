// Columns such as "last edited by", which most business databases have and few in the corpus do.

#include <algorithm>

#include "join/people.hpp"
#include "table/words.hpp"
#include "train/generate/true_keys.hpp"
#include "train/generate/undo.hpp"

namespace autoprep {
namespace {

bool is_keyed(const Table& table) {
  return is_unique(table.columns.front()) && Name(table.columns.front().name()).marks_key;
}

Table invented_staff(const Table& style, Random& random) {
  const std::string kind = random.one_of({"user", "employee", "staff", "person"});
  const Cells ids = counting_to(random.between(5, random.chance(0.5) ? 30 : 300));
  Cells logins = ids;
  for (std::string& login : logins) login.insert(0, kind);
  return {in_style_of(style, kind),
          {column_of(random.chance(0.4) ? "id" : in_style_of(style, kind, "id"), ids),
           column_of(in_style_of(style, random.one_of({"login", "name"})), logins)}};
}

// False if no table could take the columns.
bool add_references_to(const Table& people, const Cells& roles, std::size_t least_tables, Example& example,
                       Random& random) {
  const Column& key = people.columns.front();
  const std::string marker = random.chance(0.25) ? "id" : "";
  for (Table table : random.some(example.tables, random.between(least_tables, 4 * least_tables))) {
    if (table.name == people.name || !is_tidy(example, table)) continue;
    for (const std::string& role : roles) {
      table.columns.push_back(column_of(in_style_of(table, role, marker), drawn_from(key, table.rows(), 0.5, random)));
      const TrueJoin join{{table.name, {table.columns.back().name()}}, {people.name, {key.name()}}};
      // Customers and members make rows at times, but not as a rule.
      if (holds_staff(Name(people.name))) {
        example.truth.joins.push_back(join);
      } else {
        example.truth.unjudged.push_back({join.from, join.to});
      }
    }
    put_table(example, std::move(table));
  }
  return !example.is_real();
}

}  // namespace

bool add_audit_columns(Example& example, const std::string& name, Random& random) {
  const Table people = table_named(example, name);
  if (!holds_people(Name(name)) || !is_keyed(people)) return false;
  const Cells roles = random.some(Cells{"created by", "modified by", "last edited by", "updated by", "posted by"},
                                  random.between(1, 2));
  return add_references_to(people, roles, 2, example, random);
}

bool add_staff(Example& example, const std::string& name, Random& random) {
  const auto lists_staff = [](const Table& table) { return holds_staff(Name(table.name)); };
  if (!is_keyed(table_named(example, name)) || std::ranges::any_of(example.tables, lists_staff)) return false;
  const Table staff = invented_staff(table_named(example, name), random);
  const Cells roles = random.some(Cells{"created by", "entered by", "checked by", "packed by", "signed by", "taken by"},
                                  random.between(1, 2));
  if (!add_references_to(staff, roles, 1, example, random)) return false;
  if (random.chance(0.75)) {
    put_table(example, staff);
  } else {
    keep_joins_on(example, staff.name, {});
  }
  return true;
}

}  // namespace autoprep
