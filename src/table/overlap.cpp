#include "table/overlap.hpp"

#include <algorithm>
#include <numeric>

#include "base/positions.hpp"
#include "base/statistics.hpp"
#include "table/key_sort.hpp"
#include "table/profile.hpp"

namespace autoprep {
const std::vector<KeyHash>& known_keys(const Column& column) {
  return column.sketch ? column.sketch->hashes : column.profile().keys;
}

Overlap measure_overlap(const Column& from, const Column& to) {
  const Profile& profile = from.profile();
  const std::vector<KeyHash>& keys = known_keys(to);
  const std::size_t compared = to.sketch
                                   ? std::ranges::upper_bound(profile.keys, to.sketch->threshold) - profile.keys.begin()
                                   : profile.keys.size();
  const std::size_t rows =
      to.sketch ? std::reduce(profile.counts.data(), profile.counts.data() + compared, std::size_t{0}) : profile.filled;
  // Far more keys on one side are searched, and else the two are merged, without a branch to mispredict.
  constexpr std::size_t kFarMore = 16;
  const bool searches_to = keys.size() > kFarMore * compared;
  const bool searches_from = compared > kFarMore * keys.size();
  std::size_t shared = 0;
  std::size_t matched = 0;
  for (std::size_t i = 0, j = 0; i < compared && j < keys.size();) {
    if (searches_to) j = std::lower_bound(&keys[j], &keys.back(), profile.keys[i]) - keys.data();
    if (searches_from)
      i = std::lower_bound(&profile.keys[i], &profile.keys[compared - 1], keys[j]) - profile.keys.data();
    const KeyHash own = profile.keys[i];
    const KeyHash other = keys[j];
    shared += own == other;
    matched += static_cast<std::size_t>(own == other) * profile.counts[i];
    i += own <= other;
    j += other <= own;
  }
  const double containment = ratio(shared, compared);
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
  // Stored models expect a composite key to look like a hash in digits with a letter after it.
  Profile profile{.filled = rows.size(),
                  .mean_length = 20.4,
                  .digit_share = 0.95,
                  .low = kUnknown,
                  .high = kUnknown,
                  .magnitude = kUnknown,
                  .ascending = 0.5};
  rows = sorted_by_key(rows);
  std::size_t distinct = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) distinct += i == 0 || rows[i].key != rows[i - 1].key;
  profile.key_of.resize(distinct + 1, kMissingKey);
  profile.counts.resize(distinct);
  std::vector<Code> codes(table.rows(), kMissing);
  Code code = kMissing;
  for (const auto [key, row] : rows) {
    code += key != profile.key_of[code];
    profile.key_of[code] = key;
    ++profile.counts[code - 1];
    codes[row] = code;
  }
  profile.keys.assign(profile.key_of.begin() + 1, profile.key_of.end());
  profile.codes.resize(distinct);
  std::iota(profile.codes.begin(), profile.codes.end(), 1);
  const bool is_leading = columns == positions_between(0, columns.size());
  const auto sketch = is_leading ? table.columns[columns.back()].leading_sketch : nullptr;
  count_distinct(sketch.get(), profile);
  Column key = Column::of_keys(table.columns[columns.front()].name(), std::move(codes), std::move(profile));
  key.sketch = sketch;
  return key;
}

}  // namespace autoprep
