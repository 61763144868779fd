#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// A sheet stores dates, times and zero-padded codes as numbers, and only the cell's style tells them apart.
namespace autoprep {

struct NumberStyle {
  // The formats of kind date_or_time are the one or the other by Excel's language, which the file doesn't name.
  enum class Kind : std::uint8_t { number, date, datetime, time, duration, date_or_time };
  struct Condition {
    std::string relation;  // Such as "<=".
    double bound = 0;
  };

  // The style that shows this value.
  const NumberStyle& of(double value) const;

  Kind kind = Kind::number;
  std::string mask;                // For codes: 00000, 00000-0000.
  std::vector<NumberStyle> cases;  // Each holds instead if its condition does.
  Condition condition;
};

NumberStyle built_in_style(std::uint32_t id);
// From a format code such as "dd/mm/yyyy".
NumberStyle custom_style(std::string_view code);

}  // namespace autoprep
