#include "table/key.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "table/date.hpp"
#include "table/number.hpp"

namespace autoprep {
namespace {

// The quick test for 1234, -1.5, 0.25 and 2023-04-03, which are their own keys.
bool is_own_key(std::string_view text) {
  const ValueType type = simple_number_type(text);
  if (type == ValueType::text) return is_plain_day(text);
  const std::string_view digits = text.substr(text.front() == '-' ? 1 : 0);
  if (type == ValueType::integer) return digits.front() != '0' || text.size() == 1;
  return digits.back() != '0' && (digits.front() != '0' || digits[1] == '.');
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
  if (is_own_key(plain)) return plain;
  const std::string_view text = trim(plain);
  if (text.empty()) return text;
  if (is_digit(text.front()) || text.front() == '-') {
    if (const auto number = parse_plain_number(text)) {
      write_shortest(*number, scratch);
      return scratch;
    }
    if (const auto date = parse_iso_date(text)) return date->time ? timestamp_key(text, *date->time, scratch) : text;
  }
  if (scratch.size() < text.size()) scratch.resize(text.size());
  char* lowered = scratch.data();
  char bits = 0;
  for (const char c : text) {
    bits = static_cast<char>(bits | c);
    *lowered++ = static_cast<char>(c + (is_upper(c) ? 'a' - 'A' : 0));
  }
  return is_ascii(bits) ? std::string_view(scratch.data(), text.size()) : scratch = fold_case(text);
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
