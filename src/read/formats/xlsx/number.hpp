#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// A sheet stores dates, times and zero-padded codes as numbers, and only the cell's style tells them apart.
namespace autoprep {

struct NumberStyle {
  enum class Kind : std::uint8_t { number, date, datetime, time, duration };
  Kind kind = Kind::number;
  std::uint8_t padded_digits = 0;  // 5 for the format 00000.
};

NumberStyle built_in_style(std::uint32_t id);
// From a format code such as "dd/mm/yyyy".
NumberStyle custom_style(std::string_view code);

// The plain form of a stored number, to the 15 digits that Excel shows. Points into `stored` or `scratch`.
std::string_view styled_number(std::string_view stored, NumberStyle style, bool from_1904, std::string& scratch);

}  // namespace autoprep
