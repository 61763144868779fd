#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "table/value.hpp"

// Dates and times as people write them.
namespace autoprep {

struct ClockTime {
  int hour = 0;
  int minute = 0;
  int second = 0;
  std::string_view fraction;
  bool twelve_hour = false;
  bool zoned = false;  // Followed by Z, UTC or an offset.
};

// A date, a time of day or both.
struct WrittenDate {
  std::array<int, 3> fields{};  // In the order written.
  // What the fields are, such as "mdy". Empty without a date, and where only the column's order can tell.
  std::string_view roles;
  bool has_date = false;
  bool partial = false;     // March 2020 or 5 Jan, which name no one day.
  bool short_year = false;  // Two digits, meaning 1950 to 2049.
  char separator = 0;       // Of an all-digit date.
  bool plain = false;
  std::optional<ClockTime> time;

  ValueType type() const { return !has_date ? ValueType::time : time ? ValueType::datetime : ValueType::date; }
  // Whether the plain form would say all that the text does, and no more.
  bool has_plain_form() const { return !partial && !(time && time->zoned); }
  // Nothing if the calendar has no such day.
  std::optional<std::chrono::year_month_day> day(DateOrder order) const;
};

// The quick test for a date alone: whether it is spelled as 2023-04-03 and is in the calendar.
bool is_plain_day(std::string_view text);

// Reads 2023-04-03, alone or with " 14:05:00" and perhaps a fraction. `T` for the blank and a closing `Z` are read too,
// but aren't plain.
std::optional<WrittenDate> parse_iso_date(std::string_view text);

// Reads trimmed text in any common spelling.
std::optional<WrittenDate> parse_date(std::string_view text);

// Appends 2023-04-03, or 14:05:00 and its fraction.
void append_day(std::chrono::year_month_day day, std::string& out);
void append_time(const ClockTime& time, std::string& out);

// The strptime pattern that reads `text` as `date` has it, or empty if there is none.
std::string date_pattern(std::string_view text, const WrittenDate& date, DateOrder order);

}  // namespace autoprep
