#include "read/grid/row_assembler.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kAssembledBlockBytes = std::size_t{1} << 20;
constexpr std::size_t kFreeGridBytes = std::size_t{128} << 20;

[[noreturn]] void fail_too_long(const std::string& what, std::size_t limit) {
  throw InputError(what + " is longer than the limit of " + std::to_string(limit >> 20) + " MB. Shorten or remove it.");
}

}  // namespace

void check_cell_bytes(std::size_t bytes) {
  if (bytes > limits::kCellBytes) fail_too_long("a cell", limits::kCellBytes);
}

void check_row_bytes(std::size_t bytes) {
  if (bytes > limits::kRowBytes) fail_too_long("a row", limits::kRowBytes);
}

void RowAssembler::set(std::size_t column, std::string_view text) {
  if (text.empty()) return;
  check_cell_bytes(text.size());
  check_row_bytes(bytes_.size() + text.size());
  if (column >= cells_.size()) cells_.resize(column + 1);
  cells_[column] = {static_cast<std::uint32_t>(bytes_.size()), static_cast<std::uint32_t>(text.size())};
  bytes_.append(text);
  ++filled_;
}

void RowAssembler::end_row(std::uint64_t input_bytes) {
  // A short row is later padded to the width of the header.
  most_filled_ = std::max(most_filled_, filled_);
  if (filled_ > 0) grid_bytes_ += bytes_.size() + std::max(cells_.size(), most_filled_) * sizeof(Span);
  if (grid_bytes_ > kFreeGridBytes + input_bytes * limits::kGridGrowth || block_.bytes() > kFreeGridBytes) {
    throw InputError("the cells are so far apart or so repeated that the table grows past the limit of " +
                     std::to_string(limits::kGridGrowth) + " times its stored size. Remove the stray cells.");
  }
  for (const Span cell : cells_) block_.add_cell({bytes_.data() + cell.start, cell.size});
  block_.end_row();
  bytes_.clear();
  cells_.clear();
  filled_ = 0;
}

bool RowAssembler::is_full() const { return block_.bytes() + block_.rows() * sizeof(Span) >= kAssembledBlockBytes; }

RowBlock RowAssembler::take() { return std::exchange(block_, {}); }

}  // namespace autoprep
