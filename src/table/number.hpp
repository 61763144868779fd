#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/text.hpp"
#include "table/value.hpp"

// Numbers as people write them. The digits stay text throughout, so none is ever rounded.
namespace autoprep {

struct WrittenNumber {
  std::string_view whole;  // With its thousands separators.
  std::string_view fraction;
  std::string_view exponent;  // With its letter.
  std::string_view currency;
  char group = 0;  // The first byte of the thousands separator.
  bool negative = false;
  bool percent = false;
  bool unusual_sign = false;  // +5, (5) or 5-.
  bool plain = false;

  bool is_integer() const { return fraction.empty() && exponent.empty() && !percent; }
};

// The quick test that most cells stop at: integer for -1234, number for -1234.5, and text for anything else.
inline ValueType simple_number_type(std::string_view text) {
  std::size_t at = text.starts_with('-') ? 1 : 0;
  const auto skip_digits = [&] {
    const std::size_t start = at;
    while (at < text.size() && is_digit(text[at])) ++at;
    return at > start;
  };
  if (!skip_digits()) return ValueType::text;
  if (at == text.size()) return ValueType::integer;
  return text[at++] == '.' && skip_digits() && at == text.size() ? ValueType::number : ValueType::text;
}

// Reads -1234.5 or 6e-05 and nothing fancier. 1E5, with neither a point nor a sign in it, is a code.
std::optional<WrittenNumber> parse_plain_number(std::string_view text);

// Reads trimmed text such as ($1,234.50), 1.234,5 € or 12%.
std::optional<WrittenNumber> parse_number(std::string_view text, char decimal);

void write_plain(const WrittenNumber& number, std::string& out);

// The spelling shared by all plain numbers of one value: no exponent, and no zero that could be left out.
void write_shortest(const WrittenNumber& plain, std::string& out);

}  // namespace autoprep
