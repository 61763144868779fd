#pragma once

#include <string_view>
#include <vector>

// The words in calendar.txt, in any letter case.
namespace autoprep {

// 1 to 12 for a month's name or abbreviation, otherwise 0.
int month_number(std::string_view word);
// Jan to Dec, the only names that every strptime knows by one directive.
bool is_short_english_month(std::string_view word);

bool is_weekday(std::string_view word);
// A weekday that also makes a header a period.
bool is_weekday_header(std::string_view word);

bool is_date_filler(std::string_view word);

// Each is a year's or a week's headers, with blanks between them.
const std::vector<std::string_view>& month_header_rows();
const std::vector<std::string_view>& weekday_header_rows();

}  // namespace autoprep
