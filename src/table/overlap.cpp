#include "table/overlap.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/positions.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "table/key_sort.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

using CompositeText = std::array<char, 24>;

// What the models take a composite key's values to look like.
std::string_view composite_text(KeyHash parts, CompositeText& buffer) {
  char* end = std::to_chars(buffer.begin(), buffer.end() - 1, parts).ptr;
  *end = 'k';
  return {buffer.begin(), end + 1};
}

}  // namespace

const std::vector<KeyHash>& known_keys(const Column& column) {
  return column.sketch ? column.sketch->hashes : column.profile().keys;
}

Overlap measure_overlap(const Column& from, const Column& to) {
  const Profile& profile = from.profile();
  const std::vector<KeyHash>& keys = known_keys(to);
  const KeyHash limit = to.sketch ? to.sketch->threshold : UINT64_MAX;
  const bool search = keys.size() > 16 * profile.keys.size();
  std::size_t shared = 0;
  std::size_t rows = 0;
  std::size_t matched = 0;
  std::size_t i = 0;
  for (auto other = keys.begin(); i < profile.keys.size() && profile.keys[i] <= limit; ++i) {
    const KeyHash key = profile.keys[i];
    if (search) other = std::lower_bound(other, keys.end(), key);
    while (other != keys.end() && *other < key) ++other;
    const bool found = other != keys.end() && *other == key;
    shared += found;
    rows += profile.counts[i];
    matched += found ? profile.counts[i] : 0;
  }
  const double containment = ratio(shared, i);
  return {shared, containment, ratio(matched, rows),
          std::min(1.0, ratio(containment * profile.distinct, to.profile().distinct))};
}

RowKeys::RowKeys(const Table& table, const std::vector<std::size_t>& columns) {
  for (const std::size_t at : columns)
    parts_.emplace_back(table.columns[at].codes().data(), table.columns[at].profile().key_of.data());
}

Column composite_key(const Table& table, const std::vector<std::size_t>& columns) {
  if (columns.size() == 1) return table.columns[columns.front()];
  const RowKeys parts(table, columns);
  std::vector<NumberedKey> rows;
  rows.reserve(table.rows());
  for (std::uint32_t row = 0; row < table.rows(); ++row) {
    if (const KeyHash key = composite_hash(parts[row]); key != kMissingKey) rows.push_back({key, row});
  }
  Dictionary texts;
  std::vector<Code> codes(table.rows(), kMissing);
  std::vector<KeyHash> key_of{kMissingKey};
  texts.reserve(rows.size());
  key_of.reserve(rows.size() + 1);
  CompositeText buffer{};
  for (const auto [key, row] : sorted_by_key(rows)) {
    if (key != key_of.back()) {
      key_of.push_back(key);
      const bool is_described = texts.size() <= kDescribedValues || row < kOrderedRows;
      texts.add(is_described ? composite_text(parts[row], buffer) : "");
    }
    codes[row] = key_of.size() - 1;
  }
  Column key =
      Column::of_keys(table.columns[columns.front()].name(), std::move(texts), std::move(codes), std::move(key_of));
  if (columns == positions_between(0, columns.size())) key.sketch = table.columns[columns.back()].leading_sketch;
  return key;
}

KeyHash composite_hash(KeyHash parts) {
  CompositeText buffer{};
  return parts == kMissingKey ? kMissingKey : std::max<KeyHash>(hash_text(composite_text(parts, buffer)), 1);
}

}  // namespace autoprep
