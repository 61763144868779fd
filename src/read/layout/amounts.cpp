#include "read/layout/amounts.hpp"

#include <algorithm>
#include <cmath>

#include "table/number.hpp"
#include "table/value.hpp"

namespace autoprep {

std::array<std::optional<Amount>, 2> read_amounts(std::string_view cell) {
  static const std::array<ValueFormat, 2> formats{{{ValueType::number, false, '.'}, {ValueType::number, false, ','}}};
  std::array<std::optional<Amount>, 2> amounts;
  std::string scratch;
  for (std::size_t reading = 0; reading < 2; ++reading) {
    const std::string_view plain = plain_value(cell, formats[reading], scratch).value_or("");
    const std::optional<double> value = plain.empty() ? std::nullopt : numeric_value(plain);
    if (!value) continue;
    const std::size_t decimals = plain.size() - std::min(plain.find('.'), plain.size() - 1) - 1;
    amounts[reading] = {*value, decimals == 0 ? 1 : std::pow(10.0, -static_cast<double>(decimals))};
    if (simple_number_type(cell) == ValueType::integer) return {amounts[reading], amounts[reading]};
  }
  return amounts;
}

bool is_sum_of(const Amount& total, double sum, std::uint64_t rows) {
  const double error = std::abs(total.value - sum);
  const double rounding = std::min(total.unit * static_cast<double>(rows + 1) / 2, std::abs(sum) * 0.002);
  return error <= std::max(rounding, std::abs(sum) * 1e-9);
}

}  // namespace autoprep
