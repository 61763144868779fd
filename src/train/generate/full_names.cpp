// Facts that name a person in full, where the list of people has a first and a last name.

#include <map>

#include "base/text.hpp"
#include "table/words.hpp"
#include "train/generate/true_keys.hpp"
#include "train/generate/undo.hpp"

namespace autoprep {
namespace {

const Column* name_part(const Table& table, std::string_view words) {
  const auto part = std::ranges::find_if(table.columns, [&](const Column& column) {
    const Name name(column.name());
    return column.type() == ValueType::text && (has_one_of(name.words, words) || is_one_of(name.letters, words));
  });
  return part == table.columns.end() ? nullptr : &*part;
}

}  // namespace

bool refer_by_full_name(Example& example, const std::string& name, Random& random) {
  const std::optional<TrueJoin> join = pick_reference(example, name, random);
  if (!join) return false;
  const Table people = table_named(example, join->to.table);
  const Column* first = name_part(people, " first firstname fname given forename vorname ");
  const Column* last = name_part(people, " last lastname lname surname family nachname ");
  const auto links_them = [&](const TrueJoin& other) {
    return other.from.table == name && other.to.table == people.name;
  };
  if (first == nullptr || last == nullptr || first == last ||
      std::ranges::count_if(example.truth.joins, links_them) > 1)
    return false;

  const bool is_last_first = random.chance(0.3);
  const Column& key = people.at(join->to.columns.front());
  std::map<KeyHash, std::string> full_names;
  for (std::size_t row = 0; row < key.size(); ++row) {
    const Cells parts{std::string((*first)[row]), std::string((*last)[row])};
    full_names[key_hash(key[row])] = is_last_first ? parts[1] + ", " + parts[0] : join_texts(parts, " ");
  }
  Table table = table_named(example, name);
  Column& reference = table.columns[table.find(join->from.columns.front()).value()];
  Cells cells = cells_of(reference);
  for (std::string& cell : cells) cell = full_names[key_hash(cell)];
  const std::string thing = join_texts(Name(reference.name()).core, " ");
  const std::string label =
      random.chance(0.5)
          ? in_style_of(table, thing, random.chance(0.5) ? "name" : "")
          : in_style_of(table, random.one_of({"name", "contact", "assigned to", "responsible", "seller", "agent"}));
  if (thing.empty() || table.find(label)) return false;
  reference = column_of(label, cells);
  *std::ranges::find_if(example.truth.joins, links_them) = {{name, {label}},
                                                            {people.name, {first->name(), last->name()}, true}};
  put_table(example, std::move(table));
  example.teaches_plain_joins = false;
  return true;
}

}  // namespace autoprep
