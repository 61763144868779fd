#include "table/catalog.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// Further into a table, only text is indexed by value: thousands of measures would crowd out every other table.
// Such columns are still found by name, and by looking their own values up.
constexpr std::size_t kFullyIndexedColumns = 64;

}  // namespace

Catalog::Catalog(const std::vector<Table>& tables, const Lexicon& lexicon) : lexicon_(lexicon), owners_(tables.size()) {
  std::vector<const Column*> columns;
  for (const Table& table : tables) {
    for (const Column& column : table.columns) columns.push_back(&column);
  }
  parallel_for(columns.size(), [&](std::size_t i) { columns[i]->profile(); });
  for (const Table& table : tables) add(forms_.size(), table);
}

std::size_t Catalog::add(std::size_t owner, Table table) {
  const std::size_t id = forms_.size();
  Name table_name(table.name);
  Form& form = forms_.emplace_back(Form{owner, std::move(table), std::move(table_name)});
  for (const Column& column : form.table.columns) {
    const std::size_t position = form.column_names.size();
    form.column_names.emplace_back(column.name());
    form.leanings.push_back(lexicon_.leaning(split_words(column.name())));
    form.header_keys.push_back(key_hash(column.name()));
    if (owners_ == 1 || (position >= kFullyIndexedColumns && column.type() != ValueType::text)) continue;
    values_.add(static_cast<std::uint32_t>(indexed_.size()), known_keys(column));
    indexed_.push_back({id, position});
  }
  std::ranges::sort(form.header_keys);
  form.header_keys.erase(std::unique(form.header_keys.begin(), form.header_keys.end()), form.header_keys.end());
  headers_.add(static_cast<std::uint32_t>(id), form.header_keys);
  return id;
}

std::vector<ColumnHit> Catalog::holders(std::span<const KeyHash> keys, std::size_t except_owner) const {
  std::vector<ColumnHit> hits;
  for (const KeyIndex::Hit& hit : values_.probe(keys)) {
    if (forms_[indexed_[hit.item].form].owner != except_owner) hits.push_back({indexed_[hit.item], hit.keys});
  }
  return hits;
}

std::span<const KeyHash> first_keys(const Column& column, std::size_t most) {
  const std::vector<KeyHash>& keys = column.profile().keys;
  return {keys.data(), std::min(most, keys.size())};
}

}  // namespace autoprep
