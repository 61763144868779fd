#pragma once

#include <cstddef>

// What autoprep refuses. docs/input.md lists these for users.
namespace autoprep::limits {

inline constexpr std::size_t kColumns = 16'384;
inline constexpr std::size_t kCellBytes = std::size_t{16} << 20;
inline constexpr std::size_t kRowBytes = std::size_t{32} << 20;
inline constexpr std::size_t kHeaderRows = 40;
inline constexpr std::size_t kTables = 2'000;
inline constexpr std::size_t kUnpackedBytes = std::size_t{64} << 30;
// A workbook that unpacks to more than kFreelyUnpackedBytes may do so only by this ratio.
inline constexpr std::size_t kFreelyUnpackedBytes = std::size_t{32} << 20;
inline constexpr std::size_t kWorkbookPackingRatio = 200;
// Likewise for gzip. Deflate tops out near 1,030 to 1, which only one repeated pattern comes close to.
inline constexpr std::size_t kFreelyGunzippedBytes = std::size_t{256} << 20;
inline constexpr std::size_t kGzipPackingRatio = 500;
inline constexpr std::size_t kSharedStringBytes = std::size_t{512} << 20;
// How much larger than its stored form a sheet, database table or JSON file may become as a grid.
inline constexpr std::size_t kGridGrowth = 100;
inline constexpr std::size_t kNesting = 64;
inline constexpr std::size_t kExpressionDepth = 32;
inline constexpr std::size_t kReshapedCells = 100'000'000;

}  // namespace autoprep::limits
