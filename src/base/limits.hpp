#pragma once

#include <cstddef>

// What autoprep refuses. docs/input.md lists these for users.
namespace autoprep::limits {

inline constexpr std::size_t kColumns = 16'384;
inline constexpr std::size_t kCellBytes = std::size_t{16} << 20;
inline constexpr std::size_t kRowBytes = std::size_t{32} << 20;
inline constexpr std::size_t kTables = 2'000;
inline constexpr std::size_t kUnpackedBytes = std::size_t{64} << 30;
inline constexpr std::size_t kNesting = 64;
inline constexpr std::size_t kExpressionDepth = 32;
inline constexpr std::size_t kReshapedCells = 100'000'000;

}  // namespace autoprep::limits
