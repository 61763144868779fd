#include "table/key.hpp"

#include <algorithm>
#include <cstring>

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

// Writes the text in lower case to the start of `out`, eight bytes at a time. False unless it is all ASCII.
bool lower_ascii(std::string_view text, std::string& out) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  constexpr std::uint64_t kTopBits = 0x80 * kOnes;
  if (out.size() < text.size()) out.resize(text.size());
  if (text.size() < sizeof kOnes) {
    std::ranges::transform(text, out.begin(), to_lower);
    return std::ranges::all_of(text, is_ascii);
  }
  std::uint64_t bits = 0;
  for (std::size_t next = 0; next < text.size(); next += sizeof bits) {
    const std::size_t at = std::min(next, text.size() - sizeof bits);
    std::uint64_t word = 0;
    std::memcpy(&word, &text[at], sizeof word);
    bits |= word;
    const std::uint64_t capitals = (word + (0x80 - 'A') * kOnes) & ~(word + (0x7F - 'Z') * kOnes) & kTopBits;
    word |= capitals >> 2U;
    std::memcpy(&out[at], &word, sizeof word);
  }
  return (bits & kTopBits) == 0;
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
  return lower_ascii(text, scratch) ? std::string_view(scratch.data(), text.size()) : scratch = fold_case(text);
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
