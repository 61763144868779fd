// Which side of a candidate is the key, and how well the two names fit.

#include "join/candidate.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "table/profile.hpp"

namespace autoprep {

bool JoinCandidate::is_one_to_one() const {
  return from.key.profile().uniqueness == 1 && to.key.profile().uniqueness == 1;
}

KeySide plain_side(const Catalog& catalog, std::size_t state, std::vector<std::size_t> columns) {
  std::vector<Column> parts;
  parts.reserve(columns.size());
  for (const std::size_t column : columns) parts.push_back(catalog.column({state, column}));
  return {state, std::move(columns), composite_key(parts)};
}

KeySide program_side(const Catalog& catalog, std::size_t state, const Expression& program) {
  const Table& table = catalog[state].table;
  KeySide side{state, {}, evaluate(program, table, {}), program};
  for (const std::string& name : columns_of(program)) side.columns.push_back(table.find(name).value());
  side.key = respell(side.key, infer_format(side.key));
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

JoinCandidate make_candidate(const Catalog& catalog, KeySide a, KeySide b) {
  // Between two equally unique sides, the key is the one that has more values, needs no program, names its table, or
  // comes first.
  const auto rank = [&](const KeySide& side) {
    const Profile& profile = side.key.profile();
    const double uniqueness = profile.uniqueness > 0.9 ? 1 + std::floor(profile.uniqueness) : profile.uniqueness;
    return std::tuple(uniqueness, profile.distinct, !side.program,
                      name_likeness(catalog.name(side.first()), catalog[side.state].name),
                      -static_cast<double>(side.columns.front()), side.state);
  };
  if (rank(b) < rank(a)) std::swap(a, b);
  JoinCandidate c{std::move(a), std::move(b)};
  c.overlap = measure_overlap(c.from.key, c.to.key);
  Moments scores;
  for (std::size_t i = 0; i < std::max(c.from.columns.size(), c.to.columns.size()); ++i) {
    const auto part = [&](const KeySide& side) { return ColumnRef{side.state, side.columns[i % side.columns.size()]}; };
    scores.add(name_score(catalog, part(c.from), part(c.to)));
  }
  c.name_score = c.is_derived() ? scores.high() : scores.low();
  return c;
}

}  // namespace autoprep
