#include "read/formats/sheets/number.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <utility>

#include "base/text.hpp"
#include "table/date.hpp"
#include "table/number.hpp"

namespace autoprep {
namespace {

using StyleKind = NumberStyle::Kind;

constexpr std::int64_t kDayMilliseconds = 86'400'000;
constexpr int kShownDigits = 15;

void append_clock(std::int64_t milliseconds, std::string& out) {
  const auto seconds = static_cast<int>(milliseconds / 1000);
  const std::string thousandths = std::to_string(1000 + milliseconds % 1000).substr(1);
  const int hours = seconds / 3600;
  if (hours >= 100) out += std::to_string(hours / 100);
  append_time({hours % 100, seconds / 60 % 60, seconds % 60, thousandths == "000" ? std::string_view() : thousandths},
              out);
}

bool write_serial_date(double serial, StyleKind kind, bool from_1904, std::string& out) {
  constexpr double kLastDay = 2'958'465;  // 9999-12-31
  constexpr double kLongestDuration = 20'000;
  if (serial < 0 || serial >= (kind == StyleKind::duration ? kLongestDuration : kLastDay + 1)) return false;
  const std::int64_t milliseconds = std::llround(serial * kDayMilliseconds);
  const std::int64_t days = milliseconds / kDayMilliseconds;
  out.clear();
  if (kind == StyleKind::date_or_time) kind = days == 0 ? StyleKind::time : StyleKind::date;
  if (kind == StyleKind::duration || (kind == StyleKind::time && days == 0)) {
    append_clock(milliseconds, out);
    return true;
  }
  // Excel counts a 29 February 1900 that never was.
  const auto epoch = from_1904 ? std::chrono::year(1904) / 1 / 1 : std::chrono::year(1899) / 12 / (days < 60 ? 31 : 30);
  const std::chrono::year_month_day day(std::chrono::sys_days(epoch) + std::chrono::days(days));
  if (day.year() > std::chrono::year(9999)) return false;
  append_day(day, out);
  const std::int64_t rest = milliseconds % kDayMilliseconds;
  if (kind != StyleKind::date || rest != 0) append_clock(rest, out += ' ');
  return true;
}

void write_as_shown(double value, std::string& out) {
  std::array<char, 32> buffer{};
  const double size = std::abs(value);
  // Rounding a longer whole number would change what may be an id.
  const auto written =
      size < 1e15 ? std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::scientific, kShownDigits - 1)
                  : std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::scientific);
  auto number = parse_plain_number({buffer.begin(), written.ptr});
  if (!number) return;
  const bool extreme = size >= 1e21 || (size < 1e-12 && size > 0);
  const std::string_view exponent = extreme ? std::exchange(number->exponent, {}) : "";
  write_shortest(*number, out);
  out += exponent;
}

std::optional<double> stored_double(std::string_view stored) {
  double value = 0;
  const auto [end, error] = std::from_chars(stored.data(), stored.data() + stored.size(), value);
  const bool whole = error == std::errc() && end == stored.data() + stored.size();
  return whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

// Digits beyond those of the mask go to its left.
std::string masked_digits(std::string_view digits, std::string mask) {
  for (auto place = mask.rbegin(); place != mask.rend() && !digits.empty(); ++place) {
    if (*place != '0') continue;
    *place = digits.back();
    digits.remove_suffix(1);
  }
  return mask.insert(0, digits);
}

// Of 10:59:59.5 or of P1DT2H30M0.5S.
std::optional<double> iso_seconds(std::string_view text) {
  const bool is_duration = text.starts_with('P');
  if (is_duration || text.starts_with('T')) text.remove_prefix(1);
  if (text.ends_with('Z')) text.remove_suffix(1);
  constexpr std::string_view kUnits = "DHMS";
  constexpr std::array<double, 4> kUnitSeconds{86'400, 3'600, 60, 1};
  double seconds = 0;
  std::size_t unit = 0;
  while (!text.empty()) {
    if (is_duration && text.starts_with('T')) text.remove_prefix(1);
    const std::size_t end = std::min(text.find_first_of(is_duration ? kUnits : ":"), text.size());
    const auto amount = stored_double(text.substr(0, end));
    unit = is_duration && end < text.size() ? kUnits.find(text[end]) : unit + 1;
    if (!amount || *amount < 0 || unit >= kUnits.size()) return {};
    seconds += *amount * kUnitSeconds[unit];
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return is_duration || unit > 1 ? std::optional(seconds) : std::nullopt;
}

}  // namespace

std::string_view styled_iso_value(std::string_view stored, StyleKind kind, std::string& scratch) {
  constexpr std::size_t kDayBytes = 10;
  constexpr double kDaySeconds = 86'400;
  const auto date = parse_iso_date(stored);
  if (!date) {
    const bool negative = stored.starts_with("-P");
    const auto seconds = iso_seconds(stored.substr(negative ? 1 : 0));
    if (!seconds || !write_serial_date(*seconds / kDaySeconds, StyleKind::duration, false, scratch)) return stored;
    return negative ? scratch.insert(0, 1, '-') : scratch;
  }
  if (!date->time) return stored;
  ClockTime time = *date->time;
  if (time.fraction.find_first_not_of('0') == std::string_view::npos) time.fraction = {};
  append_time(time, scratch.assign(stored.substr(0, kDayBytes)) += ' ');
  // Digits past the microsecond are the noise of a binary fraction.
  if (time.fraction.size() > 6) {
    const std::int64_t milliseconds = std::llround(iso_seconds(scratch.substr(kDayBytes + 1)).value_or(0) * 1000);
    const auto number = [&](std::size_t at, std::size_t size) { return std::stoi(scratch.substr(at, size)); };
    const std::chrono::sys_days day = std::chrono::year(number(0, 4)) / number(5, 2) / number(8, 2);
    scratch.clear();
    append_day(std::chrono::year_month_day(day + std::chrono::days(milliseconds / kDayMilliseconds)), scratch);
    append_clock(milliseconds % kDayMilliseconds, scratch += ' ');
  }
  if (kind == StyleKind::time && scratch.starts_with("1899-12-3")) return scratch.erase(0, kDayBytes + 1);
  const bool is_day = kind == StyleKind::date || kind == StyleKind::date_or_time;
  return is_day && scratch.ends_with(" 00:00:00") ? scratch.erase(kDayBytes) : scratch;
}

std::string_view styled_number(std::string_view stored, const NumberStyle& style, bool from_1904,
                               std::string& scratch) {
  const NumberStyle& shown = style.cases.empty() ? style : style.of(stored_double(stored).value_or(0));
  if (shown.kind != StyleKind::number) {
    const auto serial = stored_double(stored);
    if (serial && write_serial_date(*serial, shown.kind, from_1904, scratch)) return scratch;
  }
  const ValueType type = simple_number_type(stored);
  const bool as_stored = type == ValueType::integer ||
                         (type == ValueType::number && stored.back() != '0' && stored.size() <= kShownDigits);
  if (!as_stored) {
    const auto value = stored_double(stored);
    if (!value) return stored;
    write_as_shown(*value, scratch);
    stored = scratch;
  }
  if (shown.mask.empty() || !std::ranges::all_of(stored, is_digit)) return stored;
  return scratch = masked_digits(stored, shown.mask);
}

}  // namespace autoprep
