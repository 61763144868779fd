#pragma once

#include <cstdint>
#include <vector>

#include "base/positions.hpp"
#include "table/table.hpp"

namespace autoprep {

// Rows picked by a hash of their cells, so that neither the order of a table's rows nor copies of them change the pick.
struct RowPick {
  explicit RowPick(const Table& table);

  std::vector<std::uint64_t> hashes;  // Of every row.
  Positions rows;                     // Some hundred different ones, by hash.
  double repeats = 1;                 // Rows for each different row.
};

}  // namespace autoprep
