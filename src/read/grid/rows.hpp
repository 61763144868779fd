#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "read/source/source.hpp"

// What each file format provides: grids of UTF-8 text, before any header or type is detected.
namespace autoprep {

// Some rows of a grid. Rows may differ in length, and an empty row of a sheet is a row without cells.
class RowBlock {
 public:
  struct Span {
    // Leaves it unset, since a splitter makes room for all its cells before it writes them.
    Span() {}  // NOLINT(modernize-use-equals-default)
    Span(std::uint32_t first, std::uint32_t bytes) : begin(first), size(bytes) {}

    std::uint32_t begin;
    std::uint32_t size;
  };

  RowBlock() = default;
  // Takes over text that was split in place. `row_ends` starts with 0 and counts cells.
  RowBlock(std::string bytes, std::vector<Span> cells, std::vector<std::uint32_t> row_ends)
      : bytes_(std::move(bytes)), cells_(std::move(cells)), row_ends_(std::move(row_ends)) {}

  void add_cell(std::string_view text) {
    cells_.push_back({static_cast<std::uint32_t>(bytes_.size()), static_cast<std::uint32_t>(text.size())});
    bytes_.append(text);
  }
  void end_row() { row_ends_.push_back(static_cast<std::uint32_t>(cells_.size())); }

  std::size_t rows() const { return row_ends_.size() - 1; }
  std::size_t bytes() const { return bytes_.size() + cells_.size() * sizeof(Span); }
  std::size_t width(std::size_t row) const { return row_ends_[row + 1] - row_ends_[row]; }
  std::string_view cell(std::size_t row, std::size_t column) const {
    if (column >= width(row)) return {};
    const Span span = cells_[row_ends_[row] + column];
    return {bytes_.data() + span.begin, span.size};
  }
  // Whether a row of delimited text is one cell in quotes.
  bool is_one_quoted_cell(std::size_t row) const {
    if (width(row) != 1) return false;
    const std::size_t at = row_ends_[row];
    const std::size_t previous_end = at == 0 ? 0 : cells_[at - 1].begin + cells_[at - 1].size;
    return cells_[at].begin > previous_end && bytes_[cells_[at].begin - 1] == '"';
  }

 private:
  std::string bytes_;
  std::vector<Span> cells_;
  std::vector<std::uint32_t> row_ends_{0};
};

// Streams a grid in blocks of about a megabyte. Typed cells (a sheet's numbers and dates) come in plain form.
class RowReader {
 public:
  virtual ~RowReader() = default;
  // A block without rows ends the grid. Throws InputError.
  virtual RowBlock next() = 0;
};

}  // namespace autoprep
