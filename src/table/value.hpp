#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// What a cell's text means. A value's plain form is 1234.5, 2023-04-03, 2023-04-03 14:05:00, 14:05:00, true or false.
// A value that is plain already keeps its spelling: 00501, 1.50 and 30-digit numbers stay as they are.
namespace autoprep {

enum class ValueType : std::uint8_t { text, integer, number, boolean, date, datetime, time };
enum class DateOrder : std::uint8_t { ymd, dmy, mdy };

// How one column spells its values.
struct ValueFormat {
  ValueType type = ValueType::text;
  bool plain = true;  // Every value seen was plain, or is listed in `missing`.
  char decimal = '.';
  DateOrder date_order = DateOrder::ymd;
  bool ambiguous = false;            // The values also fit the other decimal mark or date order.
  std::vector<std::string> missing;  // The spellings of a missing value in this column, besides a blank.
  std::string currency;              // The one sign or code that the numbers carry, which their plain form drops.
  bool percent = false;              // Some numbers have a percent sign: 12.5% is 0.125.
  // Of dates and times that aren't plain: the strptime pattern that reads them all, or empty if there is none.
  std::string pattern;
  bool serials = false;  // Among a sheet's dates, a bare number counts the days since 1899-12-30.
  bool flags = false;    // A flag may follow a number, as in "61.2 p". Its plain form drops that.
  // Of whole numbers too long for a double, their most digits. Of codes such as 00501, the digits that all have.
  std::uint32_t digits = 0;

  bool operator==(const ValueFormat&) const = default;
};

// Settings that a user gave, and what to assume where a column can't tell.
struct FormatOptions {
  std::optional<char> decimal;
  std::optional<DateOrder> date_order;
  char likely_decimal = '.';
  bool withheld_marks = true;  // Such as ":" and "(X)" are missing numbers.
};

constexpr bool is_numeric(ValueType type) { return type == ValueType::integer || type == ValueType::number; }
constexpr bool is_dated(ValueType type) { return type == ValueType::date || type == ValueType::datetime; }
// The type that holds the values of both.
constexpr ValueType covering_type(ValueType a, ValueType b) {
  if (a == b) return a;
  if (is_numeric(a) && is_numeric(b)) return ValueType::number;
  return is_dated(a) && is_dated(b) ? ValueType::datetime : ValueType::text;
}
std::string_view type_name(ValueType type);

// The format that fits all of a column's distinct values. Values that a number or date type would damage (00501, a
// 30-digit id, a phone number, March 2020, a timestamp with a zone) make the column text.
ValueFormat infer_format(std::span<const std::string_view> values, const FormatOptions& options = {});

// The cell in plain form, empty if it is missing, or nothing if it doesn't fit the format. The result points into
// `text` or `scratch`. Text stays as it is, outer white space included.
std::optional<std::string_view> plain_value(std::string_view text, const ValueFormat& format, std::string& scratch);

// The type of one cell on its own, in any common spelling. Here 00501 is an integer and March 2020 a date.
ValueType cell_type(std::string_view text);

// A plain number's value, or a plain date's or timestamp's days since 1970.
std::optional<double> numeric_value(std::string_view plain);

// The pattern of dates such as 20240301, which only a column's name or its neighbours can tell from numbers.
inline constexpr const char* kCompactDate = "%Y%m%d";

// A number of five digits, as which a sheet holds the days from 1927 on.
bool is_date_serial(std::string_view text);

}  // namespace autoprep
