#include "read/grid/parts.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "read/grid/cells.hpp"

namespace autoprep {
namespace {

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
      if (filled.bytes() > kMostBlockBytes) throw InputError("merged cells repeat too much text. Unmerge them.");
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

// Makes each block at once, since only its rows tell whether the range has ended.
class CroppedBlocks : public BlockSource {
 public:
  CroppedBlocks(std::unique_ptr<BlockSource> whole, const CellRange& range) : whole_(std::move(whole)), range_(range) {}

  BlockJob next() override {
    const BlockJob job = next_row_ > range_.last_row ? BlockJob() : whole_->next();
    if (!job) return {};
    Block block = job();
    RowBlock inside;
    for (std::size_t row = 0; row < block.rows.rows() && next_row_ <= range_.last_row; ++row, ++next_row_) {
      const std::size_t end = std::min(block.rows.width(row), std::size_t{range_.last_column} + 1);
      for (std::size_t column = range_.first_column; column < end && next_row_ >= range_.first_row; ++column) {
        inside.add_cell(block.rows.cell(row, column));
      }
      inside.end_row();
    }
    block.rows = std::move(inside);
    return [ready = std::move(block)]() mutable { return std::move(ready); };
  }

  std::optional<double> share_read() const override { return whole_->share_read(); }

 private:
  std::unique_ptr<BlockSource> whole_;
  CellRange range_;
  std::uint64_t next_row_ = 0;
};

}  // namespace

OpenPart part_from_rows(std::unique_ptr<RowReader> reader, const std::vector<CellRange>& merged,
                        std::shared_ptr<const SheetLooks> looks) {
  return {std::make_unique<PartBlocks>(std::move(reader), merged), merged, std::move(looks)};
}

std::vector<CellRange> merged_within(std::vector<CellRange> merged, const CellRange& range) {
  std::erase_if(merged, [&](const CellRange& cells) {
    return cells.first_column < range.first_column || cells.first_column > range.last_column ||
           cells.last_row < range.first_row || cells.first_row > range.last_row;
  });
  for (CellRange& cells : merged) {
    cells.first_column -= range.first_column;
    cells.last_column = std::min(cells.last_column, range.last_column) - range.first_column;
  }
  return merged;
}

OpenPart cropped(OpenPart part, const CellRange& range) {
  return {std::make_unique<CroppedBlocks>(std::move(part.blocks), range), merged_within(std::move(part.merged), range),
          std::move(part.looks)};
}

}  // namespace autoprep
