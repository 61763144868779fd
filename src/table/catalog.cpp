#include "table/catalog.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "table/bare_names.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// Further into a table, only text is indexed by value: thousands of measures would crowd out every other table.
// Such columns are still found by name, and by looking their own values up.
constexpr std::size_t kFullyIndexedColumns = 64;

bool is_indexed(const Table& table, std::size_t position) {
  return position < kFullyIndexedColumns || table.columns[position].type() == ValueType::text;
}

void profile_columns(const std::vector<Table>& tables) {
  std::vector<const Column*> columns;
  for (const Table& table : tables) {
    for (const Column& column : table.columns) columns.push_back(&column);
  }
  parallel_for(columns.size(), [&](std::size_t i) { columns[i]->profile(); });
}

TableState described(std::size_t owner, Table table, const Lexicon& lexicon) {
  Name table_name(table.name);
  RowPick pick(table);
  TableState state{owner, std::move(table), std::move(table_name), std::move(pick)};
  state.meaning = Meaning(state.name.core);
  const std::vector<std::string_view> names = bare_names(state.table);
  for (const Column& column : state.table.columns) {
    state.meanings.emplace_back(state.column_names.emplace_back(names[state.column_names.size()]).core);
    state.leanings.push_back(lexicon.leaning(split_words(column.name())));
    state.uniquenesses.push_back(state.uniqueness(column));
    state.header_keys.push_back(key_hash(column.name()));
  }
  std::ranges::sort(state.header_keys);
  state.header_keys.erase(std::unique(state.header_keys.begin(), state.header_keys.end()), state.header_keys.end());
  return state;
}

}  // namespace

double TableState::different_rows() const { return std::round(static_cast<double>(table.all_rows()) / pick.repeats); }

double TableState::uniqueness(const Column& column) const {
  // Rounded, or a column that is unique but for the copies would fall short of 1 by a hair.
  constexpr double kPlaces = 1e9;
  return std::min(1.0, std::round(column.profile().uniqueness * pick.repeats * kPlaces) / kPlaces);
}

Catalog::Catalog(const std::vector<Table>& tables, const Lexicon& lexicon) : lexicon_(lexicon), owners_(tables.size()) {
  profile_columns(tables);
  std::vector<std::optional<TableState>> states(tables.size());
  parallel_for(tables.size(), [&](std::size_t i) { states[i] = described(i, tables[i], lexicon); });
  std::size_t keys = 0;
  for (const Table& table : tables) {
    for (std::size_t i = 0; i < table.columns.size() && owners_ > 1; ++i)
      keys += is_indexed(table, i) ? known_keys(table.columns[i]).size() : 0;
  }
  values_.reserve(keys);
  for (std::optional<TableState>& state : states) index(std::move(state).value());
}

std::size_t Catalog::add(std::size_t owner, Table table) {
  profile_columns({table});
  return index(described(owner, std::move(table), lexicon_));
}

std::size_t Catalog::index(TableState added) {
  const std::size_t id = states_.size();
  const TableState& state = states_.emplace_back(std::move(added));
  for (std::size_t position = 0; position < state.table.columns.size() && owners_ > 1; ++position) {
    if (!is_indexed(state.table, position)) continue;
    values_.add(static_cast<std::uint32_t>(indexed_.size()), known_keys(state.table.columns[position]));
    indexed_.push_back({id, position});
  }
  headers_.add(static_cast<std::uint32_t>(id), state.header_keys);
  return id;
}

std::vector<ColumnHit> Catalog::holders(std::span<const KeyHash> keys, std::size_t except_owner) const {
  std::vector<ColumnHit> hits;
  for (const KeyIndex::Hit& hit : values_.probe(keys)) {
    if (states_[indexed_[hit.item].state].owner != except_owner) hits.push_back({indexed_[hit.item], hit.keys});
  }
  return hits;
}

std::span<const KeyHash> first_keys(const Column& column, std::size_t most) {
  const std::vector<KeyHash>& keys = column.profile().keys;
  return {keys.data(), std::min(most, keys.size())};
}

}  // namespace autoprep
