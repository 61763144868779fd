#include "table/overlap.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/positions.hpp"
#include "base/statistics.hpp"
#include "table/profile.hpp"

namespace autoprep {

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

Column composite_key(const std::vector<Column>& parts) {
  if (parts.size() == 1) return parts.front();
  ColumnBuilder builder;
  const RowKeys keys({{}, parts}, positions_between(0, parts.size()));
  for (std::size_t row = 0; row < parts.front().size(); ++row) builder.add(composite_cell(keys[row]));
  return std::move(builder).finish({parts.front().name()});
}

Column composite_key(const Table& table, const std::vector<std::size_t>& columns) {
  std::vector<Column> parts;
  parts.reserve(columns.size());
  for (const std::size_t column : columns) parts.push_back(table.columns[column]);
  Column key = composite_key(parts);
  if (parts.size() > 1 && columns == positions_between(0, parts.size())) key.sketch = parts.back().leading_sketch;
  return key;
}

std::string composite_cell(KeyHash parts) {
  if (parts == kMissingKey) return {};
  std::array<char, 24> text{};
  char* end = std::to_chars(text.begin(), text.end() - 1, parts).ptr;
  *end = 'k';
  return {text.begin(), end + 1};
}

}  // namespace autoprep
