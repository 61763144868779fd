#include "table/row_pick.hpp"

#include <map>

#include "base/statistics.hpp"
#include "table/profile.hpp"

namespace autoprep {

RowPick::RowPick(const Table& table) : hashes(table.rows()) {
  constexpr std::size_t kPicked = 256;
  for (const Column& column : table.columns) {
    const std::vector<KeyHash>& key_of = column.profile().key_of;
    const std::vector<Code>& codes = column.codes();
    for (std::size_t row = 0; row < hashes.size(); ++row)
      hashes[row] = combine_keys(hashes[row] | 1U, key_of[codes[row]] | 1U);
  }
  struct Copies {
    std::size_t first;
    std::size_t count = 0;
  };
  std::map<std::uint64_t, Copies> lowest;
  for (std::size_t row = 0; row < hashes.size(); ++row) {
    if (lowest.size() == kPicked && hashes[row] > lowest.rbegin()->first) continue;
    ++lowest.try_emplace(hashes[row], Copies{row}).first->second.count;
    if (lowest.size() > kPicked) lowest.erase(std::prev(lowest.end()));
  }
  std::size_t copies = 0;
  for (const auto& [hash, own] : lowest) {
    rows.push_back(own.first);
    copies += own.count;
  }
  if (!rows.empty()) repeats = ratio(copies, rows.size());
}

}  // namespace autoprep
