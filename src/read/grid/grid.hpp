#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "read/grid/looks.hpp"
#include "read/grid/quirks.hpp"
#include "read/grid/rows.hpp"
#include "read/source/source.hpp"

namespace autoprep {

inline constexpr std::size_t kMostBlockBytes = std::size_t{256} << 20;

struct Block {
  RowBlock rows;
  std::uint64_t first_row = 0;  // In the grid, from 0.
  Quirks quirks;
};

// Makes a block, once and on any thread.
using BlockJob = std::function<Block()>;

class BlockSource {
 public:
  virtual ~BlockSource() = default;
  // An empty job ends the grid.
  virtual BlockJob next() = 0;
  virtual std::optional<double> share_read() const { return std::nullopt; }
};

// What a format gives for one of its grids.
struct OpenPart {
  std::unique_ptr<BlockSource> blocks;
  std::vector<CellRange> merged;
  std::shared_ptr<const SheetLooks> looks;  // Null unless the format has styles.
};

// The rows of a file or sheet in any format, with a view ahead.
class Grid {
 public:
  // The head gets at least `head_rows` rows if there are as many.
  Grid(OpenPart part, std::size_t head_rows);

  // The first rows. Only until the first call of take().
  const RowBlock& head() const { return head_->rows; }
  const std::vector<CellRange>& merged() const { return merged_; }
  // Null unless the format has styles. Not while blocks are being read.
  const std::shared_ptr<const SheetLooks>& looks() const { return looks_; }

  // Makes all the rest part of the head.
  void hold_all();

  bool has_blocks(std::size_t count);
  // The next block, starting with the head. The last two come as one, so that what closes a table is seen whole.
  BlockJob take();
  std::optional<double> share_read() const { return source_->share_read(); }

 private:
  BlockJob pop();

  std::unique_ptr<BlockSource> source_;
  std::vector<CellRange> merged_;
  std::shared_ptr<const SheetLooks> looks_;
  std::shared_ptr<Block> head_;
  std::deque<BlockJob> ahead_;
  bool ended_ = false;
};

}  // namespace autoprep
