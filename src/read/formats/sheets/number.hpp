#pragma once

#include <string>
#include <string_view>

#include "read/formats/sheets/number_style.hpp"

// The plain form of a sheet's numbers, dates and times. Each result points into `stored` or `scratch`.
namespace autoprep {

// To the 15 digits that Excel shows.
std::string_view styled_number(std::string_view stored, const NumberStyle& style, bool from_1904, std::string& scratch);

// From a date, a time or a duration (PT1H30M) in ISO 8601.
std::string_view styled_iso_value(std::string_view stored, NumberStyle::Kind kind, std::string& scratch);

}  // namespace autoprep
