#include "table/value.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "base/text.hpp"
#include "table/date.hpp"
#include "table/flags.hpp"
#include "table/number.hpp"
#include "words/missing.hpp"

namespace autoprep {
namespace {

bool is_spelled(std::string_view text, std::string_view lower_case) {
  return std::ranges::equal(text, lower_case, {}, to_lower);
}

std::optional<std::string_view> plain_boolean(std::string_view text) {
  if (is_spelled(text, "true")) return "true";
  if (is_spelled(text, "false")) return "false";
  return {};
}

std::optional<std::string_view> plain_number(std::string_view text, const ValueFormat& format, std::string& scratch) {
  const ValueType simple = simple_number_type(text);
  if (simple == ValueType::integer || (simple == format.type && format.decimal == '.')) return text;
  const auto number = parse_number(text, format.decimal);
  if (!number || (format.type == ValueType::integer && !number->is_integer())) return {};
  if (number->plain) return text;
  if (!number->currency.empty() && !format.currency.empty() && number->currency != format.currency) return {};
  write_plain(*number, scratch);
  return scratch;
}

std::optional<std::string_view> plain_serial(std::string_view text, ValueType type, std::string& scratch) {
  constexpr std::chrono::sys_days kDayZero = std::chrono::year(1899) / 12 / 30;
  constexpr long kDaySeconds = 86'400;
  const long seconds = std::lround(numeric_value(text).value_or(0) * kDaySeconds);
  const auto time = static_cast<int>(seconds % kDaySeconds);
  if (time != 0 && type != ValueType::datetime) return {};
  scratch.clear();
  append_day(kDayZero + std::chrono::days(seconds / kDaySeconds), scratch);
  if (time != 0) append_time({time / 3600, time / 60 % 60, time % 60}, scratch += ' ');
  return scratch;
}

std::optional<std::string_view> plain_date(std::string_view text, const ValueFormat& format, std::string& scratch) {
  if (is_dated(format.type) && is_plain_day(text)) return text;
  if (format.pattern == kCompactDate && text.size() == 8 && std::ranges::all_of(text, is_digit)) {
    scratch.assign(text).insert(6, "-").insert(4, "-");
    return is_plain_day(scratch) ? std::optional<std::string_view>(scratch) : std::nullopt;
  }
  if (format.serials && is_date_serial(text)) return plain_serial(text, format.type, scratch);
  const auto date = parse_date(text);
  if (!date || !date->has_plain_form()) return {};
  if (date->type() != format.type && (date->time || format.type != ValueType::datetime)) return {};
  const auto day = date->day(format.date_order);
  if (date->has_date && !day) return {};
  if (date->plain) return text;
  scratch.clear();
  if (day) append_day(*day, scratch);
  if (day && date->time) scratch += ' ';
  if (date->time) append_time(*date->time, scratch);
  return scratch;
}

}  // namespace

std::string_view type_name(ValueType type) {
  constexpr std::array kNames = {"text", "integer", "number", "boolean", "date", "datetime", "time"};
  return kNames[static_cast<std::size_t>(type)];
}

std::optional<std::string_view> plain_value(std::string_view text, const ValueFormat& format, std::string& scratch) {
  const std::string_view value = format.flags ? split_flag(trim(text)).value : trim(text);
  if (value.empty() || std::ranges::find(format.missing, value) != format.missing.end()) return std::string_view("");
  if (format.type == ValueType::text) return text;
  const auto plain = is_numeric(format.type)             ? plain_number(value, format, scratch)
                     : format.type == ValueType::boolean ? plain_boolean(value)
                                                         : plain_date(value, format, scratch);
  return !plain && spells_missing(value) ? "" : plain;
}

ValueType cell_type(std::string_view text) {
  text = trim(text);
  if (const ValueType simple = simple_number_type(text); simple != ValueType::text) return simple;
  if (is_plain_day(text)) return ValueType::date;
  if (plain_boolean(text)) return ValueType::boolean;
  if (std::ranges::none_of(text, is_digit)) return ValueType::text;
  for (const char decimal : {'.', ','}) {
    if (const auto number = parse_number(text, decimal)) {
      return number->is_integer() ? ValueType::integer : ValueType::number;
    }
  }
  const auto date = parse_date(text);
  if (!date) return ValueType::text;
  const bool exists = !date->has_date || date->partial || date->day(DateOrder::dmy) || date->day(DateOrder::mdy) ||
                      date->day(DateOrder::ymd);
  return exists ? date->type() : ValueType::text;
}

std::optional<double> numeric_value(std::string_view plain) {
  if (plain.empty() || (!is_digit(plain.front()) && plain.front() != '-')) return {};
  constexpr std::size_t kExactDigits = 15;
  if (plain.size() <= kExactDigits && std::ranges::all_of(plain, [](char c) { return is_digit(c); })) {
    std::uint64_t whole = 0;
    for (const char c : plain) whole = 10 * whole + (c - '0');
    return static_cast<double>(whole);
  }
  if (simple_number_type(plain) != ValueType::text || parse_plain_number(plain)) {
    double value = 0;
    fast_float::from_chars(plain.data(), plain.data() + plain.size(), value);
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
  }
  const auto date = parse_iso_date(plain);
  const auto day = date ? date->day(DateOrder::ymd) : std::nullopt;
  if (!day) return {};
  const ClockTime time = date->time.value_or(ClockTime{});
  return static_cast<double>(std::chrono::sys_days(*day).time_since_epoch().count()) +
         (time.hour * 3600 + time.minute * 60 + time.second) / 86400.0;
}

bool is_date_serial(std::string_view text) {
  return std::min(text.find('.'), text.size()) == 5 && text.front() > '0' &&
         simple_number_type(text) != ValueType::text;
}

}  // namespace autoprep
