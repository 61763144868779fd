#include "read/project/sample.hpp"

#include <algorithm>
#include <bit>

namespace autoprep {
namespace {

constexpr std::size_t kMostRuns = 64;
constexpr std::size_t kSampleRows = 49'152;
constexpr std::size_t kSampleCells = 2'000'000;
constexpr std::size_t kWholeCells = 10'000'000;
constexpr std::size_t kShortestRun = 4;

// The length isn't known ahead, so the distance between runs doubles whenever there would be too many.
std::size_t run_stride(std::size_t block) { return std::bit_ceil(block / kMostRuns + 1); }

std::size_t run_length(std::size_t runs, std::size_t columns) {
  return std::max(kShortestRun, std::min(kSampleRows, kSampleCells / columns) / runs);
}

}  // namespace

SerialTask RowSample::take(const std::shared_ptr<const DataRows>& data) {
  if (holds_all_) return [this, data] { runs_.push_back(data); };
  const std::size_t stride = run_stride(data->index);
  if (data->index % stride != 0) return {};
  auto run = std::make_shared<DataRows>(DataRows{.index = data->index});
  const std::size_t length = std::min(data->kept.size(), run_length(kMostRuns / 2, frame_.columns.size()));
  for (std::uint32_t row = 0; row < length; ++row) {
    copy_row(data->block.rows, data->kept[row], run->block.rows);
    run->kept.push_back(row);
  }
  return [this, run, stride] {
    std::erase_if(runs_, [&](const auto& held) { return held->index % stride != 0; });
    runs_.push_back(run);
  };
}

std::vector<Column> RowSample::raw_columns() const {
  const std::size_t width = frame_.columns.size();
  std::size_t rows = 0;
  for (const auto& run : runs_) rows += run->kept.size();
  const std::size_t length = holds_all_ && rows * width <= kWholeCells ? SIZE_MAX : run_length(runs_.size(), width);
  std::vector<ColumnBuilder> builders(width);
  // The cells of a few neighbours come out of memory together.
  constexpr std::size_t kTogether = 4;
  parallel_for((width + kTogether - 1) / kTogether, [&](std::size_t group) {
    const std::size_t first = group * kTogether;
    const std::size_t end = std::min(width, first + kTogether);
    for (std::size_t at = first; at < end; ++at) builders[at].reserve(length == SIZE_MAX ? rows : 0);
    for (const auto& run : runs_) {
      for (std::size_t nth = 0; nth < std::min(length, run->kept.size()); ++nth) {
        for (std::size_t at = first; at < end; ++at)
          builders[at].add(run->block.rows.cell(run->kept[nth], frame_.columns[at]));
      }
    }
  });
  std::vector<Column> columns;
  columns.reserve(width);
  for (std::size_t at = 0; at < width; ++at)
    columns.push_back(std::move(builders[at]).finish({.name = frame_.names[at], .levels = frame_.levels[at]}));
  return columns;
}

}  // namespace autoprep
