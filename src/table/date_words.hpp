#pragma once

#include <string_view>

// The words in written dates, in any letter case. month_number is in value.hpp.
namespace autoprep {

bool is_weekday(std::string_view word);

// A word that adds nothing to the number before it, as in "1st of May", "3 de abril" and "2023年4月3日".
bool is_date_filler(std::string_view word);

// Jan to Dec, the only names that every strptime knows by one directive.
bool is_short_english_month(std::string_view word);

}  // namespace autoprep
