#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "table/date.hpp"
#include "table/number.hpp"
#include "table/value.hpp"
#include "words/missing.hpp"

namespace autoprep {
namespace {

using Texts = std::span<const std::string_view>;

// Offers each value that isn't missing to `fits`, trimmed, until one fails. Notes padding and missing values in
// `format`. False also if there was no value.
template <typename Fits>
bool all_fit(Texts values, ValueFormat& format, Fits fits) {
  bool any = false;
  for (const std::string_view padded : values) {
    const std::string_view text = trim(padded);
    if (text.empty()) continue;
    if (spells_missing(text)) {
      format.missing.emplace_back(text);
      continue;
    }
    if (!fits(text)) return false;
    format.plain &= text.size() == padded.size();
    any = true;
  }
  return any;
}

// Tells identifiers that happen to be written like numbers.
class CodeEvidence {
 public:
  void add(const WrittenNumber& number) {
    constexpr std::size_t kIntegerDigits = 18;
    constexpr std::size_t kGroupedCodeBytes = 11;
    const std::string_view whole = number.whole;
    const bool bare = number.is_integer() && number.currency.empty();
    certain_ |= (whole.size() > 1 && whole.front() == '0') || (bare && number.plain && whole.size() > kIntegerDigits);
    all_signed_ &= bare && number.unusual_sign && number.group == 0;
    if (width_ == 0) width_ = whole.size();
    all_alike_ &= bare && number.group == ' ' && whole.size() == width_ && width_ >= kGroupedCodeBytes;
    all_addresses_ = all_addresses_ && bare && number.group == '.' && is_address(whole);
  }
  bool says_codes() const { return certain_ || all_signed_ || all_alike_ || all_addresses_; }

 private:
  static bool is_address(std::string_view grouped) {
    if (std::ranges::count(grouped, '.') != 3) return false;
    for (; grouped.size() >= 3; grouped.remove_suffix(std::min<std::size_t>(4, grouped.size()))) {
      if (grouped.substr(grouped.size() - 3) > "255") return false;
    }
    return true;
  }

  bool certain_ = false;       // 00501, or more digits than a 64-bit integer holds.
  bool all_signed_ = true;     // +44, (1)
  bool all_alike_ = true;      // 612 345 678
  bool all_addresses_ = true;  // 192.168.100.200
  std::size_t width_ = 0;
};

struct NumberReading {
  ValueFormat format;
  bool has_mark = false;  // Some value holds a point or a comma.
  bool codes = false;
};

std::optional<NumberReading> read_as_numbers(Texts values, char decimal, const FormatOptions& options) {
  NumberReading reading{{.type = ValueType::integer, .decimal = decimal}};
  ValueFormat& format = reading.format;
  CodeEvidence evidence;
  std::size_t numbers = 0;
  std::size_t letters = 0;
  const bool fit = all_fit(values, format, [&](std::string_view text) {
    const auto number = parse_number(text, decimal);
    if (!number) {
      letters += is_withheld_letter(text);
      format.missing.emplace_back(text);
      return options.withheld_marks && (is_withheld_mark(text) || is_withheld_letter(text));
    }
    ++numbers;
    if (!number->currency.empty()) {
      // Without their signs, dollars and euros would look alike.
      if (!format.currency.empty() && format.currency != number->currency) return false;
      format.currency = number->currency;
    }
    if (!number->is_integer()) format.type = ValueType::number;
    format.plain &= number->plain;
    format.percent |= number->percent;
    reading.has_mark |= !number->fraction.empty() || number->group == '.' || number->group == ',';
    evidence.add(*number);
    return true;
  });
  reading.codes = evidence.says_codes() || (format.percent && !format.currency.empty());
  constexpr std::size_t kNumbersForLetter = 3;
  return fit && numbers > 0 && numbers >= kNumbersForLetter * letters ? std::optional(reading) : std::nullopt;
}

std::optional<ValueFormat> infer_numbers(Texts values, const FormatOptions& options) {
  const char decimal = options.decimal.value_or(options.likely_decimal);
  auto reading = read_as_numbers(values, decimal, options);
  if (reading && !reading->has_mark) {
    reading->format.decimal = options.decimal.value_or('.');
  } else if (const auto other = read_as_numbers(values, decimal == '.' ? ',' : '.', options)) {
    if (reading) reading->format.ambiguous = !options.decimal;
    // Against the user's setting, only values that stay as they are may be numbers.
    if (!reading && (!options.decimal || other->format.plain)) reading = other;
  }
  return reading && !reading->codes ? std::optional(reading->format) : std::nullopt;
}

// Gathers what a column's dates say about the order of day and month.
class OrderEvidence {
 public:
  // False once no order fits.
  bool add(const WrittenDate& date) {
    if (!date.has_date) return true;
    if (!date.roles.empty()) return date.day(DateOrder::ymd).has_value();
    for (const DateOrder order : {DateOrder::ymd, DateOrder::dmy, DateOrder::mdy}) {
      fits_[static_cast<std::size_t>(order)] = fits(order) && date.day(order);
    }
    if (!first_) first_ = date;
    for (std::size_t i = 0; i < varies_.size(); ++i) varies_[i] |= date.fields[i] != first_->fields[i];
    order_matters_ |= date.fields[0] != date.fields[1];
    return fits_[0] || fits_[1] || fits_[2];
  }

  // False if the user's order doesn't fit.
  bool decide(const FormatOptions& options, ValueFormat& format) const {
    if (!first_) return true;
    const bool both = fits(DateOrder::dmy) && fits(DateOrder::mdy);
    const DateOrder only = fits(DateOrder::dmy)   ? DateOrder::dmy
                           : fits(DateOrder::mdy) ? DateOrder::mdy
                                                  : DateOrder::ymd;
    format.date_order = options.date_order.value_or(both ? likelier(*first_, options) : only);
    format.ambiguous = !options.date_order && both && order_matters_;
    return fits(format.date_order);
  }

 private:
  bool fits(DateOrder order) const { return fits_[static_cast<std::size_t>(order)]; }

  DateOrder likelier(const WrittenDate& date, const FormatOptions& options) const {
    // Nobody writes the month first with points, and monthly data keeps its day.
    if (date.separator == '.') return DateOrder::dmy;
    if (varies_[0] != varies_[1]) return varies_[0] ? DateOrder::mdy : DateOrder::dmy;
    return date.separator == '/' && options.likely_decimal == '.' ? DateOrder::mdy : DateOrder::dmy;
  }

  std::array<bool, 3> fits_{true, true, true};
  std::optional<WrittenDate> first_;
  std::array<bool, 2> varies_{};
  bool order_matters_ = false;
};

std::string shared_pattern(Texts values, DateOrder order) {
  std::string shared;
  for (const std::string_view padded : values) {
    const std::string_view text = trim(padded);
    const auto date = parse_date(text);
    if (!date) continue;
    std::string pattern = date_pattern(text, *date, order);
    if (pattern.empty() || (!shared.empty() && pattern != shared)) return {};
    shared = std::move(pattern);
  }
  return shared;
}

std::optional<ValueFormat> infer_dates(Texts values, const FormatOptions& options) {
  ValueFormat format;
  OrderEvidence evidence;
  bool all_like_lengths = true;  // 3:45 is as likely minutes and seconds.
  const bool fit = all_fit(values, format, [&](std::string_view text) {
    const auto date = parse_date(text);
    if (!date || !date->has_plain_form() || !evidence.add(*date)) return false;
    if (format.type != ValueType::text && is_dated(format.type) != date->has_date) return false;
    if (format.type != ValueType::datetime) format.type = date->type();
    format.plain &= date->plain;
    all_like_lengths &= text.size() == 4;
    return true;
  });
  if (!fit || all_like_lengths || !evidence.decide(options, format)) return {};
  if (!format.plain) format.pattern = shared_pattern(values, format.date_order);
  return format;
}

std::optional<ValueFormat> infer_booleans(Texts values) {
  ValueFormat format{.type = ValueType::boolean};
  std::string scratch;
  const bool fit = all_fit(values, format, [&](std::string_view text) {
    const auto plain = plain_value(text, format, scratch);
    format.plain &= plain == text;
    return plain.has_value();
  });
  return fit ? std::optional(format) : std::nullopt;
}

// Among codes such as DE, US or EMEA, NA is Namibia or North America.
bool holds_letter_codes(Texts values) {
  constexpr std::size_t kLongestCode = 5;
  std::ptrdiff_t balance = 0;
  for (const std::string_view padded : values) {
    const std::string_view text = trim(padded);
    if (text.empty() || spells_missing(text)) continue;
    balance += text.size() >= 2 && text.size() <= kLongestCode && std::ranges::all_of(text, is_upper) ? 1 : -1;
  }
  return balance >= 0;
}

ValueFormat text_format(Texts values) {
  ValueFormat format;
  for (const std::string_view padded : values) {
    const std::string_view text = trim(padded);
    if (spells_missing_text(text)) format.missing.emplace_back(text);
  }
  if (std::ranges::count(format.missing, "NA") > 0 && holds_letter_codes(values)) std::erase(format.missing, "NA");
  return format;
}

std::uint32_t telling_digits(Texts values, ValueType type) {
  constexpr std::uint32_t kExactDigits = 15;
  if (type != ValueType::integer && type != ValueType::text) return 0;
  std::uint32_t most = 0;
  for (const std::string_view text : values) {
    if (type == ValueType::integer && text.size() <= kExactDigits) continue;
    const auto digits = static_cast<std::uint32_t>(std::ranges::count_if(text, is_digit));
    const bool is_like_the_others = digits == text.size() && (most == 0 || most == digits);
    if (type == ValueType::text && !is_like_the_others && !trim(text).empty() && !spells_missing_text(text)) return 0;
    most = std::max(most, digits);
  }
  return type == ValueType::text || most > kExactDigits ? most : 0;
}

}  // namespace

ValueFormat infer_format(Texts values, const FormatOptions& options) {
  auto typed = infer_numbers(values, options);
  if (!typed) typed = infer_dates(values, options);
  if (!typed) typed = infer_booleans(values);
  ValueFormat format = typed ? std::move(*typed) : text_format(values);
  format.digits = telling_digits(values, format.type);
  std::ranges::sort(format.missing);
  format.missing.erase(std::unique(format.missing.begin(), format.missing.end()), format.missing.end());
  return format;
}

}  // namespace autoprep
