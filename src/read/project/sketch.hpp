#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <vector>

#include "base/parallel.hpp"
#include "read/layout/body.hpp"
#include "table/column.hpp"

namespace autoprep {

// Sketches, over all rows of a long table, the columns that are nearly unique in its first rows.
class KeySketcher {
 public:
  KeySketcher(const RowBlock& head, const Frame& frame, const FormatOptions& options);

  // A RowsHandler.
  SerialTask take(const DataRows& data);
  // Gives the sketches to the table's finished columns.
  void attach(std::vector<Column>& columns);

 private:
  // The smallest hashes of one column, one for each row.
  struct Smallest {
    std::size_t position = 0;  // In the table.
    std::uint32_t column = 0;  // In the grid.
    ValueFormat format;
    // Only falls. A thread that sees an old value passes on hashes that are dropped later, so the result is the same.
    std::atomic<KeyHash> threshold = UINT64_MAX;
    std::vector<KeyHash> hashes;

    void shrink();
  };

  std::deque<Smallest> keys_;
};

}  // namespace autoprep
