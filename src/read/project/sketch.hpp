#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <vector>

#include "base/parallel.hpp"
#include "read/layout/body.hpp"
#include "table/column.hpp"

namespace autoprep {

// Sketches, over all rows of a long table, the columns that are nearly unique in its first rows, and its leading
// columns if they are so only together.
class KeySketcher {
 public:
  KeySketcher(const RowBlock& head, const Frame& frame, const FormatOptions& options);

  // A RowsHandler.
  SerialTask take(const DataRows& data);
  // Gives the sketches to the table's finished columns.
  void attach(std::vector<Column>& columns);

 private:
  struct Part {
    std::size_t position = 0;  // In the table.
    std::uint32_t column = 0;  // In the grid.
    ValueFormat format;
  };

  // The smallest hashes of one key, one for each row.
  struct Smallest {
    std::vector<Part> parts;
    // Only falls. A thread that sees an old value passes on hashes that are dropped later, so the result is the same.
    std::atomic<KeyHash> threshold = UINT64_MAX;
    std::vector<KeyHash> hashes;

    KeyHash hash_of(const RowBlock& rows, std::uint32_t row, std::string& scratch) const;
    void shrink();
  };

  void add_leading_key(const RowBlock& head, const RowList& rows, const Frame& frame, const FormatOptions& options);

  std::deque<Smallest> keys_;
};

}  // namespace autoprep
