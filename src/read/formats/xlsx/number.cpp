#include "read/formats/xlsx/number.hpp"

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

// A format's first section in lower case, without literal text, colours and locales. Elapsed time leaves a '['.
std::string format_letters(std::string_view code) {
  std::string letters;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char c = code[at];
    if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
      if (c == '[' && end > at + 1 && code.find_first_not_of("hmsHMS", at + 1) == end) letters += '[';
      at = end;
    } else if (c == '\\' || c == '_' || c == '*') {
      ++at;
    } else {
      letters += to_lower(c);
    }
  }
  return letters;
}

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

}  // namespace

NumberStyle built_in_style(std::uint32_t id) {
  const auto within = [id](std::uint32_t first, std::uint32_t last) { return id >= first && id <= last; };
  if (id == 22) return {StyleKind::datetime};
  if (id == 46) return {StyleKind::duration};
  if (within(18, 21) || within(32, 33) || within(45, 47)) return {StyleKind::time};
  // The later ranges are the East Asian dates.
  return {within(14, 17) || within(27, 36) || within(50, 58) ? StyleKind::date : StyleKind::number};
}

NumberStyle custom_style(std::string_view code) {
  constexpr std::size_t kLongestPadding = 32;
  if (code.size() <= kLongestPadding && code.find_first_not_of('0') == std::string_view::npos) {
    return {.padded_digits = static_cast<std::uint8_t>(code.size())};
  }
  const std::string letters = format_letters(code);
  const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
  if (has("[")) return {StyleKind::duration};
  if (has("#?") || (has("0") && letters.find("s.0") == std::string::npos) || letters == "standard") return {};
  if (has("hs")) return {has("yd") ? StyleKind::datetime : StyleKind::time};
  return {has("ymd") ? StyleKind::date : StyleKind::number};
}

std::string_view styled_number(std::string_view stored, NumberStyle style, bool from_1904, std::string& scratch) {
  if (style.kind != StyleKind::number) {
    const auto serial = stored_double(stored);
    if (serial && write_serial_date(*serial, style.kind, from_1904, scratch)) return scratch;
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
  if (stored.size() >= style.padded_digits || !std::ranges::all_of(stored, is_digit)) return stored;
  return scratch = std::string(style.padded_digits - stored.size(), '0').append(stored);
}

}  // namespace autoprep
