#include "table/number.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <iterator>

#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kAffixBytes = 12;
constexpr std::size_t kExponentDigits = 3;
constexpr std::size_t kPhoneDigits = 7;

// Where one starts with another, the longer comes first.
constexpr auto kCurrencies = std::to_array<std::string_view>(
    {"$",   "€",   "£",   "¥",   "₹",   "₩",   "₽", "₺",   "₪",   "₫",   "฿",   "₱",   "₦",
     "₴",   "￥",  "円",  "元",  "R$",  "US$", "A$",  "AU$", "C$",  "CA$", "NZ$", "HK$", "S$",
     "MX$", "zł",  "Kč",  "kr.", "kr",  "Rs.", "Rp",  "USD", "EUR", "GBP", "CHF", "JPY", "CNY",
     "INR", "CAD", "AUD", "BRL", "MXN", "SEK", "NOK", "DKK", "PLN", "CZK"});
constexpr auto kGroupMarks = std::to_array<std::string_view>({",", ".", " ", "'", "\u00A0", "\u202F", "\u2009", "’"});
constexpr std::string_view kMinusSign = "\u2212";
constexpr std::string_view kNarrowSpace = "\u202F";

// The first byte spares most calls of memcmp.
bool opens_with(std::string_view text, std::string_view prefix) {
  return text.starts_with(prefix.front()) && text.starts_with(prefix);
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!opens_with(text, prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string_view take_digits(std::string_view& text) {
  std::size_t size = 0;
  while (size < text.size() && is_digit(text[size])) ++size;
  const std::string_view digits(text.data(), size);
  text.remove_prefix(size);
  return digits;
}

// Reads what follows the whole part, to the end of the text.
bool read_tail(std::string_view text, char decimal, WrittenNumber& number) {
  if (text.starts_with(decimal)) {
    text.remove_prefix(1);
    number.fraction = take_digits(text);
    if (number.fraction.empty()) return false;
  }
  if (text.empty()) return true;
  if (to_lower(text.front()) != 'e' || number.group != 0) return false;
  number.exponent = text;
  text.remove_prefix(1);
  const bool has_sign = take_prefix(text, "-") || take_prefix(text, "+");
  const std::size_t digits = take_digits(text).size();
  return text.empty() && digits > 0 && digits <= kExponentDigits && (has_sign || !number.fraction.empty());
}

// Reads digits in groups of three, or in India's 12,34,567.
bool read_whole(std::string_view& text, char decimal, WrittenNumber& number) {
  const std::string_view start = text;
  const std::size_t first = take_digits(text).size();
  const bool may_group = first > 0 && !text.empty() && !text.starts_with(decimal);
  const auto mark = may_group ? std::ranges::find_if(kGroupMarks, [&](auto each) { return opens_with(text, each); })
                              : kGroupMarks.end();
  if (mark != kGroupMarks.end()) {
    if (first > 3 || start.front() == '0') return false;
    number.group = mark->front();
    std::size_t last = 0;
    while (take_prefix(text, *mark)) {
      last = take_digits(text).size();
      if (last != 3 && (last != 2 || number.group != ',' || first == 3)) return false;
    }
    if (last != 3) return false;
  }
  number.whole = start.substr(0, start.size() - text.size());
  return true;
}

bool take_currency(std::string_view& affix, bool leads, WrittenNumber& number) {
  const auto sign = std::ranges::find_if(kCurrencies, [&](auto each) { return opens_with(affix, each); });
  if (sign == kCurrencies.end() || !number.currency.empty()) return false;
  number.currency = *sign;
  affix.remove_prefix(sign->size());
  // EUR001 and EUR-1 are codes.
  const bool lettered = is_upper(sign->back()) || is_lower(sign->back());
  return !leads || !lettered || (!affix.empty() && trim(affix).data() != affix.data());
}

// Reads the signs before and after the digits.
bool read_affixes(std::string_view before, std::string_view after, WrittenNumber& number) {
  int signs = 0;
  int open_brackets = 0;
  for (const bool leads : {true, false}) {
    for (std::string_view affix = leads ? before : after; !affix.empty();) {
      if (take_prefix(affix, " ") || take_prefix(affix, "\u00A0") || take_prefix(affix, kNarrowSpace)) continue;
      if (take_prefix(affix, "-") || take_prefix(affix, kMinusSign)) {
        ++signs;
        number.negative = true;
        number.unusual_sign = !leads || affix.starts_with(' ');
      } else if (leads && take_prefix(affix, "+")) {
        ++signs;
        number.unusual_sign = true;
      } else if (take_prefix(affix, leads ? "(" : ")")) {
        open_brackets += leads ? 1 : -1;
        signs += leads ? 1 : 0;
        number.negative = number.unusual_sign = true;
      } else if (!leads && !number.percent && take_prefix(affix, "%")) {
        number.percent = true;
      } else if (!take_currency(affix, leads, number)) {
        return false;
      }
    }
  }
  return signs <= 1 && open_brackets == 0 && (!number.percent || number.currency.empty());
}

// Accounting formats write zero as "$ -".
std::optional<WrittenNumber> parse_dash_amount(std::string_view text) {
  const std::size_t dash = text.find('-');
  WrittenNumber zero{.whole = "0"};
  if (dash == std::string_view::npos || !read_affixes(text.substr(0, dash), text.substr(dash + 1), zero)) return {};
  if (zero.currency.empty() || zero.negative || zero.unusual_sign) return {};
  return zero;
}

bool is_phone_number(const WrittenNumber& number) {
  return number.unusual_sign && !number.negative && number.is_integer() && number.currency.empty() &&
         number.group != ',' && number.whole.size() >= kPhoneDigits;
}

// Puts the point after `whole_digits` of the digits that `out` holds from `start` on, without leading zeros.
void place_point(std::string& out, std::size_t start, std::ptrdiff_t whole_digits) {
  if (whole_digits < 1) out.insert(start, 1 - whole_digits, '0');
  const std::size_t point = start + std::max<std::ptrdiff_t>(whole_digits, 1);
  if (point < out.size()) {
    out.insert(point, 1, '.');
  } else {
    out.resize(point, '0');
  }
  out.erase(start, std::min(out.find_first_not_of('0', start), point - 1) - start);
}

}  // namespace

std::optional<WrittenNumber> parse_plain_number(std::string_view text) {
  WrittenNumber number{.negative = take_prefix(text, "-"), .plain = true};
  number.whole = take_digits(text);
  if (number.whole.empty() || !read_tail(text, '.', number)) return {};
  return number;
}

std::optional<WrittenNumber> parse_number(std::string_view text, char decimal) {
  if (auto plain = parse_plain_number(text); plain && (decimal == '.' || plain->fraction.empty())) return plain;
  const std::string_view head = text.substr(0, kAffixBytes);
  std::size_t first = std::ranges::find_if(head, is_digit) - head.begin();
  if (first == head.size()) return text.size() < kAffixBytes ? parse_dash_amount(text) : std::nullopt;
  if (first > 0 && text[first - 1] == decimal && (first == 1 || !is_lower(text[first - 2]))) --first;
  const std::size_t end = text.rend() - std::find_if(text.rbegin(), text.rend(), is_digit);
  std::string_view digits = text.substr(first, end - first);
  WrittenNumber number;
  if (text.size() - end > kAffixBytes || !read_whole(digits, decimal, number) || !read_tail(digits, decimal, number) ||
      !read_affixes(text.substr(0, first), text.substr(end), number) || is_phone_number(number)) {
    return {};
  }
  return number;
}

void write_plain(const WrittenNumber& number, std::string& out) {
  out.assign(number.negative ? "-" : "");
  const std::size_t start = out.size();
  std::ranges::copy_if(number.whole, std::back_inserter(out), is_digit);
  const auto whole_digits = static_cast<std::ptrdiff_t>(out.size() - start);
  out.append(number.fraction);
  place_point(out, start, whole_digits - (number.percent ? 2 : 0));
  out.append(number.exponent);
}

void write_shortest(const WrittenNumber& plain, std::string& out) {
  int exponent = 0;
  if (!plain.exponent.empty()) {
    const std::string_view digits = plain.exponent.substr(plain.exponent[1] == '+' ? 2 : 1);
    std::from_chars(digits.data(), digits.data() + digits.size(), exponent);
  }
  out.assign(plain.negative ? "-" : "").append(plain.whole).append(plain.fraction);
  place_point(out, plain.negative ? 1 : 0, std::ssize(plain.whole) + exponent);
  if (out.find('.') != std::string::npos) out.erase(out.find_last_not_of('0') + 1);
  if (out.back() == '.') out.pop_back();
  if (out == "-0") out.erase(0, 1);
}

}  // namespace autoprep
