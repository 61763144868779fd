#include "table/key.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "table/date.hpp"
#include "table/number.hpp"

namespace autoprep {
namespace {

std::string_view number_key(std::string_view text, const WrittenNumber& number, std::string& scratch) {
  const bool shortest = number.exponent.empty() && !number.fraction.ends_with('0') && number.whole.front() != '0';
  if (shortest) return text;
  write_shortest(number, scratch);
  return scratch;
}

std::string_view timestamp_key(std::string_view text, ClockTime time, std::string& scratch) {
  const std::string_view day = text.substr(0, 10);
  time.fraction = time.fraction.substr(0, time.fraction.find_last_not_of('0') + 1);
  if (time.hour == 0 && time.minute == 0 && time.second == 0 && time.fraction.empty()) return day;
  append_time(time, scratch.assign(day) += ' ');
  return scratch;
}

// Points into `plain` or `scratch`.
std::string_view key_text(std::string_view plain, std::string& scratch) {
  const std::string_view text = trim(plain);
  if (text.empty()) return text;
  if (is_digit(text.front()) || text.front() == '-') {
    if (const auto number = parse_plain_number(text)) return number_key(text, *number, scratch);
    if (const auto date = parse_iso_date(text)) return date->time ? timestamp_key(text, *date->time, scratch) : text;
  }
  if (!std::ranges::all_of(text, is_ascii)) return scratch = fold_case(text);
  scratch.resize(text.size());
  std::ranges::transform(text, scratch.begin(), [](char c) { return to_lower(c); });
  return scratch;
}

}  // namespace

std::string canonical_key(std::string_view plain) {
  std::string scratch;
  return std::string(key_text(plain, scratch));
}

KeyHash key_hash(std::string_view plain) {
  thread_local std::string scratch;
  const std::string_view key = key_text(plain, scratch);
  return key.empty() ? kMissingKey : std::max<KeyHash>(hash_text(key), 1);
}

}  // namespace autoprep
