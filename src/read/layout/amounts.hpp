#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace autoprep {

struct Amount {
  double value = 0;
  double unit = 1;  // Of the last digit shown.
};

// The cell's number with a decimal point and with a decimal comma.
std::array<std::optional<Amount>, 2> read_amounts(std::string_view cell);

// Equal, but for each of the rows having been rounded.
bool is_sum_of(const Amount& total, double sum, std::uint64_t rows);

}  // namespace autoprep
