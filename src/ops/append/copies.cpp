#include "ops/append/copies.hpp"

#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "ops/append/parts.hpp"
#include "table/key_map.hpp"
#include "table/profile.hpp"

namespace autoprep {

std::vector<double> copied_shares(const std::vector<Table>& tables, const Positions& members) {
  constexpr std::size_t kColumnsOfRow = 24;
  constexpr std::size_t kComparedRows = 20000;
  const Table& first = tables[members.front()];
  const std::size_t width = std::min(first.columns.size(), kColumnsOfRow);
  std::vector<std::vector<KeyHash>> rows;
  for (const std::size_t table : members) rows.emplace_back(std::min(tables[table].rows(), kComparedRows), 1);
  std::size_t shared = 0;
  for (std::size_t i = 0; i < width; ++i) {
    std::vector<const Column*> columns;
    for (const std::size_t table : members) {
      if (const auto at = find_in_any_case(tables[table].column_names(), first.columns[i].name()))
        columns.push_back(&tables[table].columns[*at]);
    }
    if (columns.size() < members.size()) continue;
    ++shared;
    for (std::size_t part = 0; part < rows.size(); ++part) {
      const Column& column = *columns[part];
      for (std::size_t row = 0; row < rows[part].size(); ++row)
        rows[part][row] = combine_keys(rows[part][row], column.profile().key_of[column.codes()[row]] | 1U);
    }
  }
  parallel_for(rows.size(), [&](std::size_t part) {
    std::ranges::sort(rows[part]);
    rows[part].erase(std::unique(rows[part].begin(), rows[part].end()), rows[part].end());
  });
  KeyMap<std::size_t> holders;
  for (const std::vector<KeyHash>& own : rows) {
    for (const KeyHash row : own) ++holders.at(row);
  }
  std::vector<double> shares;
  for (const std::vector<KeyHash>& own : rows) {
    const auto elsewhere = std::ranges::count_if(own, [&](KeyHash row) { return holders.at(row) > 1; });
    // Two cross-tabs of different years share only their labels.
    shares.push_back(2 * shared > width ? ratio(elsewhere, own.size()) : 0);
  }
  return shares;
}

Positions copies_among(const std::vector<Table>& tables, const Positions& members) {
  constexpr double kLeastCopiedShare = 0.8;
  const std::vector<double> shares = copied_shares(tables, members);
  Positions copies;
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (shares[i] >= kLeastCopiedShare && tables[members[i]].rows() >= 2) copies.push_back(members[i]);
  }
  return copies;
}

}  // namespace autoprep
