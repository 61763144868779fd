#include "read/grid/grid.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "read/grid/cells.hpp"

namespace autoprep {
namespace {

// Enough to find a header below a long preamble, and to see what its columns hold.
constexpr std::size_t kHeadRows = 100;
constexpr std::size_t kHeadBytes = std::size_t{16} << 20;

void extend_block(Block& block, const Block& later) {
  for (std::size_t row = 0; row < later.rows.rows(); ++row) copy_row(later.rows, row, block.rows);
  block.quirks.add(later.quirks);
}

}  // namespace

Grid::Grid(OpenPart part, std::size_t head_rows)
    : source_(std::move(part.blocks)), merged_(std::move(part.merged)), looks_(std::move(part.looks)) {
  head_ = std::make_shared<Block>(has_blocks(1) ? pop()() : Block{});
  const auto is_short = [&] {
    return head().rows() <= head_rows || (head().rows() < head_rows + kHeadRows && head().bytes() < kHeadBytes);
  };
  while (is_short() && has_blocks(1)) {
    if (head().bytes() > kMostBlockBytes) throw InputError("the header is too far down. Remove the rows above it.");
    extend_block(*head_, pop()());
  }
  ahead_.emplace_front([head = head_] { return std::move(*head); });
}

void Grid::hold_all() {
  BlockJob whole = pop();
  while (has_blocks(1)) {
    if (head().bytes() > kMostBlockBytes) {
      throw InputError("the table has grown too long to prove its totals. Remove those rows, and predict again.");
    }
    extend_block(*head_, pop()());
  }
  ahead_.push_back(std::move(whole));
}

bool Grid::has_blocks(std::size_t count) {
  while (ahead_.size() < count && !ended_) {
    BlockJob job = source_->next();
    ended_ = !job;
    if (job) ahead_.push_back(std::move(job));
  }
  return ahead_.size() >= count;
}

BlockJob Grid::pop() {
  BlockJob job = std::move(ahead_.front());
  ahead_.pop_front();
  return job;
}

BlockJob Grid::take() {
  if (has_blocks(3) || ahead_.size() == 1) return pop();
  if (ahead_.empty()) return {};
  BlockJob first = pop();
  return [earlier = std::move(first), later = pop()] {
    Block block = earlier();
    extend_block(block, later());
    return block;
  };
}

}  // namespace autoprep
