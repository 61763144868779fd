#include "read/grid/grid.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "read/formats/delimited/blocks.hpp"
#include "read/grid/cells.hpp"

namespace autoprep {
namespace {

// Enough to find a header below a long preamble, and to see what its columns hold.
constexpr std::size_t kHeadRows = 100;
constexpr std::size_t kHeadBytes = std::size_t{16} << 20;
constexpr std::size_t kMostHeadBytes = std::size_t{256} << 20;

// The blocks of a sheet or database table. A cell that is merged down several rows counts in each of them.
class PartBlocks : public BlockSource {
 public:
  PartBlocks(std::unique_ptr<RowReader> reader, std::vector<CellRange> merged)
      : reader_(std::move(reader)), waiting_(std::move(merged)) {
    std::erase_if(waiting_, [](const CellRange& range) { return range.first_row >= range.last_row; });
    std::ranges::stable_sort(waiting_, std::greater{}, &CellRange::first_row);
  }

  BlockJob next() override {
    Block block{reader_->next(), rows_};
    if (block.rows.rows() == 0) return {};
    if (!waiting_.empty() || !running_.empty()) block.rows = fill_merged(block.rows);
    rows_ += block.rows.rows();
    return [ready = std::move(block)]() mutable { return std::move(ready); };
  }

 private:
  struct MergedValue {
    std::uint32_t last_row = 0;
    std::string text;
  };

  RowBlock fill_merged(const RowBlock& rows) {
    RowBlock filled;
    for (std::size_t row = 0; row < rows.rows(); ++row) {
      for (; !waiting_.empty() && waiting_.back().first_row <= rows_ + row; waiting_.pop_back()) {
        const CellRange& range = waiting_.back();
        running_[range.first_column] = {range.last_row, std::string(rows.cell(row, range.first_column))};
      }
      if (!is_blank_row(rows, row)) fill_row(rows, row, filled);
      filled.end_row();
      if (filled.bytes() > kMostHeadBytes) throw InputError("merged cells repeat too much text. Unmerge them.");
    }
    return filled;
  }

  void fill_row(const RowBlock& rows, std::size_t row, RowBlock& filled) {
    std::erase_if(running_, [&](const auto& entry) { return entry.second.last_row < rows_ + row; });
    const std::size_t width = std::max(rows.width(row), running_.empty() ? 0 : running_.rbegin()->first + 1);
    for (std::size_t column = 0; column < std::min(width, limits::kColumns); ++column) {
      const auto merged = running_.find(column);
      filled.add_cell(merged == running_.end() ? rows.cell(row, column) : merged->second.text);
    }
  }

  std::unique_ptr<RowReader> reader_;
  std::vector<CellRange> waiting_;              // The next one last.
  std::map<std::size_t, MergedValue> running_;  // By column.
  std::uint64_t rows_ = 0;
};

void extend_block(Block& block, const Block& later) {
  for (std::size_t row = 0; row < later.rows.rows(); ++row) copy_row(later.rows, row, block.rows);
  block.quirks.add(later.quirks);
}

}  // namespace

Grid::Grid(std::unique_ptr<BlockSource> source, std::vector<CellRange> merged, std::size_t head_rows)
    : source_(std::move(source)), merged_(std::move(merged)) {
  head_ = std::make_shared<Block>(has_blocks(1) ? pop()() : Block{});
  const auto is_short = [&] {
    return head().rows() <= head_rows || (head().rows() < head_rows + kHeadRows && head().bytes() < kHeadBytes);
  };
  while (is_short() && has_blocks(1)) {
    if (head().bytes() > kMostHeadBytes) throw InputError("the header is too far down. Remove the rows above it.");
    extend_block(*head_, pop()());
  }
  ahead_.emplace_front([head = head_] { return std::move(*head); });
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

Grid open_grid(const std::filesystem::path& file, const Source& source) {
  const std::size_t head_rows = std::size_t{source.layout.skip_rows} + source.layout.header_rows;
  if (source.format == FileFormat::delimited) return {open_delimited(file, source.dialect), {}, head_rows};
  OpenPart part = open_part(file, source);
  return {std::make_unique<PartBlocks>(std::move(part.reader), part.merged), part.merged, head_rows};
}

}  // namespace autoprep
