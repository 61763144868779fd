// Which side of a candidate is the key, and how well the two names fit.

#include "join/candidate.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "table/profile.hpp"

namespace autoprep {

bool KeySide::shares_a_column(const KeySide& other) const {
  return state == other.state && std::ranges::find_first_of(columns, other.columns) != columns.end();
}

KeySide plain_side(const Catalog& catalog, std::size_t state, std::vector<std::size_t> columns) {
  // A single column stays the catalog's own, as a large schema has a hundred thousand sides.
  auto key = columns.size() == 1
                 ? std::shared_ptr<const Column>(std::shared_ptr<void>(), &catalog.column({state, columns.front()}))
                 : std::make_shared<const Column>(composite_key(catalog[state].table, columns));
  return {state, std::move(columns), std::move(key)};
}

KeySide program_side(const Catalog& catalog, std::size_t state, const Expression& program) {
  const Table& table = catalog[state].table;
  const Column made = evaluate(program, table, {});
  KeySide side{state, {}, std::make_shared<const Column>(respell(made, infer_format(made))), program};
  for (const std::string& name : columns_of(program)) side.columns.push_back(table.find(name).value());
  return side;
}

double name_score(const Catalog& catalog, ColumnRef from, ColumnRef to) {
  const Name& referring = catalog.name(from);
  const Name& key = catalog.name(to);
  const Name& key_table = catalog[to.state].name;
  // A bare "id" stands for its table's name.
  if (referring.core.empty()) {
    const double by_table = 0.8 * name_likeness(catalog[from.state].name, key.core.empty() ? key_table : key);
    return std::max(by_table, referring.words == key.words ? 0.6 : 0.0);
  }
  // The best of three: the two names are alike, the column is named after the key's table, or it holds the key's words.
  // The weights discount the indirect ones.
  const bool key_is_bare = key.core.empty() || is_one_of(key.letters, " name nome nombre nom value ");
  return std::max({name_likeness(referring, key), (key_is_bare ? 0.95 : 0.7) * name_likeness(referring, key_table),
                   0.75 * word_cover(key.core.empty() ? key_table.core : key.core, referring.core)});
}

double ownership(const Catalog& catalog, ColumnRef at) {
  const Name& name = catalog.name(at);
  return name.core.empty() ? name.marks_key : name_likeness(name, catalog[at.state].name);
}

JoinCandidate make_candidate(const Catalog& catalog, KeySide a, KeySide b) {
  for (KeySide* side : {&a, &b}) side->uniqueness = catalog[side->state].uniqueness(*side->key);
  // Between two equally unique sides, the key is the one that has more values, needs no program, names its table, or
  // comes first.
  const auto values = [&](const KeySide& side) {
    const Profile& profile = side.key->profile();
    // A sketch only estimates them, while the rows are counted.
    const bool is_full_key = side.uniqueness == 1 && profile.filled == side.key->size();
    return side.key->sketch && is_full_key ? catalog[side.state].different_rows() : profile.distinct;
  };
  const auto rank = [&](const KeySide& side) {
    const double uniqueness = side.uniqueness > 0.9 ? 1 + std::floor(side.uniqueness) : side.uniqueness;
    return std::tuple(uniqueness, values(side), !side.program, ownership(catalog, side.first()),
                      -static_cast<double>(side.columns.front()), side.state);
  };
  if (rank(b) < rank(a)) std::swap(a, b);
  JoinCandidate c{std::move(a), std::move(b)};
  c.overlap = measure_overlap(*c.from.key, *c.to.key);
  Moments scores;
  for (std::size_t i = 0; i < std::max(c.from.columns.size(), c.to.columns.size()); ++i) {
    const auto part = [&](const KeySide& side) { return ColumnRef{side.state, side.columns[i % side.columns.size()]}; };
    scores.add(name_score(catalog, part(c.from), part(c.to)));
  }
  c.name_score = c.is_derived() ? scores.high() : scores.low();
  return c;
}

}  // namespace autoprep
