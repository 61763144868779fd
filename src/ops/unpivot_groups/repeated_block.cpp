// A block of columns that a sheet repeats under the same names. Each tool numbers the repeats in its own way: the
// second Qty becomes Qty_2, Qty.1 or, by a count that runs through the header, Qty_4, Qty4 or Qty...4.

#include "base/text.hpp"
#include "ops/unpivot_groups/header_grids.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kWidestBlock = 16;

// R numbers the first one too.
std::string_view block_name(std::string_view name) {
  const std::string_view bare = name.substr(0, name.find_last_not_of("0123456789") + 1);
  return bare.size() < name.size() && bare.ends_with("...") ? bare.substr(0, bare.size() - 3) : name;
}

bool is_numbered_repeat(std::string_view name, std::string_view first) {
  if (first.empty() || !name.starts_with(first)) return false;
  name.remove_prefix(first.size());
  const std::size_t number = name.find_first_not_of("._");
  // Q10 is no repeat of Q1, and a longer number is a year.
  if (number == std::string_view::npos || (number == 0 && is_digit(first.back())) || name.size() - number > 3)
    return false;
  return std::ranges::all_of(name.substr(number), is_digit);
}

}  // namespace

std::optional<HeaderGrid> repeated_block(const TableTraits& traits, const Positions& columns) {
  const auto name = [&](std::size_t i) -> std::string_view { return traits.table.columns[columns[i]].name(); };
  for (std::size_t start = 0; start < columns.size(); ++start) {
    for (std::size_t width = 2; width <= kWidestBlock; ++width) {
      const auto measure = [&](std::size_t i) { return block_name(name(start + (i - start) % width)); };
      std::size_t end = start + width;
      while (end < columns.size() && is_numbered_repeat(name(end), measure(end))) ++end;
      if (end < start + 2 * width) continue;
      HeaderGrid grid;
      for (std::size_t i = start; i < end; ++i)
        grid.cells.push_back({columns[i], {std::to_string(1 + (i - start) / width)}, std::string(measure(i))});
      return grid;
    }
  }
  return std::nullopt;
}

}  // namespace autoprep
