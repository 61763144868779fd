#include "table/date.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "words/calendar.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kLongestDate = 64;
constexpr int kFirstShortYear = 50;
constexpr int kFirstShortYearOfStrptime = 69;

template <typename Predicate>
std::string_view take_run(std::string_view& text, Predicate belongs) {
  const std::string_view run(text.data(), std::ranges::find_if_not(text, belongs) - text.begin());
  text.remove_prefix(run.size());
  return run;
}

int small_number(std::string_view digits) {
  int value = 0;
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return value;
}

// In a shape, 9 stands for any digit.
bool has_shape(std::string_view text, std::string_view shape) {
  return std::ranges::equal(text, shape, [](char c, char wanted) { return wanted == '9' ? is_digit(c) : c == wanted; });
}

// Of the 2023-04-03 that `text` starts with.
std::optional<std::array<int, 3>> iso_day_fields(std::string_view text) {
  if (text.size() < 10 || text[4] != '-' || text[7] != '-') return {};
  bool all_digits = true;
  const auto pair_at = [&](std::size_t at) {
    all_digits &= is_digit(text[at]) && is_digit(text[at + 1]);
    return (text[at] - '0') * 10 + (text[at + 1] - '0');
  };
  const std::array fields = {pair_at(0) * 100 + pair_at(2), pair_at(5), pair_at(8)};
  return all_digits ? std::optional(fields) : std::nullopt;
}

bool is_any_word(std::string_view text, std::initializer_list<std::string_view> lower_case_words) {
  return std::ranges::any_of(lower_case_words, [&](auto word) { return std::ranges::equal(text, word, {}, to_lower); });
}

bool is_zone(std::string_view text) {
  if (!text.starts_with('+') && !text.starts_with('-')) return is_any_word(text, {"z", "utc", "gmt"});
  return has_shape(text.substr(1), "99:99") || has_shape(text.substr(1), "9999") || has_shape(text.substr(1), "99");
}

// `text` starts with the hour's one or two digits and a colon.
std::optional<ClockTime> parse_time(std::string_view text, bool follows_date) {
  ClockTime time{.hour = small_number(take_run(text, is_digit))};
  const auto take_field = [&](int& field) {
    if (!has_shape(text.substr(0, 3), ":99")) return false;
    field = small_number(text.substr(1, 2));
    text.remove_prefix(3);
    return true;
  };
  if (!take_field(time.minute)) return {};
  if (take_field(time.second) && (has_shape(text.substr(0, 2), ".9") || has_shape(text.substr(0, 2), ",9"))) {
    text.remove_prefix(1);
    time.fraction = take_run(text, is_digit);
  }
  if (text.starts_with("\u202F")) text.remove_prefix(3);
  if (!text.empty()) {
    text = trim(text);
    const bool afternoon = is_any_word(text, {"pm", "p.m.", "p. m."});
    time.twelve_hour = afternoon || is_any_word(text, {"am", "a.m.", "a. m."});
    // Without a date, 09:00-17:00 is a range.
    time.zoned = follows_date && is_zone(text);
    if (time.twelve_hour ? time.hour > 12 : !time.zoned) return {};
    if (time.twelve_hour) time.hour = time.hour % 12 + (afternoon ? 12 : 0);
  }
  if (time.hour > 23 || time.minute > 59 || time.second > 59) return {};
  return time;
}

// A date's numbers and month name, without the words and marks between them.
struct DateFields {
  std::array<int, 3> values{};
  std::array<char, 3> kinds{};  // M: a month's name; Y: a likely year; otherwise the count of digits.
  std::size_t count = 0;
  std::array<char, 2> separators{};  // The first mark or filler after each field.

  bool add(int value, char kind) {
    if (count == values.size()) return false;
    values[count] = value;
    kinds[count++] = kind;
    return true;
  }
  void separate(char mark) {
    if (count > 0 && count <= separators.size() && separators[count - 1] == 0) separators[count - 1] = mark;
  }
};

bool add_date_number(std::string_view digits, DateFields& fields) {
  if (digits.size() == 3 || digits.size() > 4) return false;
  const int value = small_number(digits);
  if (digits.size() < 4) return fields.add(value, digits.size() == 1 ? '1' : '2');
  return ((value >= 1600 && value <= 2200) || value == 2999 || value == 9999) && fields.add(value, 'Y');
}

bool add_date_word(std::string_view word, DateFields& fields) {
  if (const int month = month_number(word)) return fields.add(month, 'M');
  if (fields.count == 0) return word.size() > 2 && is_weekday(word);
  fields.separate(is_ascii(word.front()) ? ' ' : '/');
  return is_date_filler(word);
}

bool is_date_mark(char c) { return c == '/' || c == '-' || c == '.' || c == ' ' || c == ',' || c == '\''; }

std::optional<DateFields> split_date(std::string_view text) {
  if (!is_digit(text.front()) && !is_letter(text.front())) return {};
  DateFields fields;
  while (!text.empty()) {
    if (is_digit(text.front())) {
      if (!add_date_number(take_run(text, is_digit), fields)) return {};
    } else if (is_letter(text.front())) {
      if (!add_date_word(take_run(text, is_letter), fields)) return {};
    } else {
      if (!is_date_mark(text.front()) || text == "-" || text == "/") return {};
      fields.separate(text.front());
      text.remove_prefix(1);
    }
  }
  return fields;
}

// In a layout, n stands for a number of one or two digits.
bool has_layout(const DateFields& fields, std::string_view layout) {
  return std::ranges::equal(std::string_view(fields.kinds.data(), fields.count), layout,
                            [](char kind, char wanted) { return kind == wanted || (wanted == 'n' && is_digit(kind)); });
}

bool is_partial_date(const DateFields& fields) {
  const auto is_month = [&](std::size_t at) { return fields.values[at] >= 1 && fields.values[at] <= 12; };
  const char mark = fields.separators[0];
  if (has_layout(fields, "Y2")) return is_month(1) && (mark == '-' || mark == '/');
  if (has_layout(fields, "Y1")) return is_month(1) && mark == '/';
  if (has_layout(fields, "nY")) return is_month(0) && (mark == '-' || mark == '/');
  return std::ranges::any_of(std::array{"MY", "YM", "Mn", "nM"}, [&](auto each) { return has_layout(fields, each); });
}

std::optional<WrittenDate> parse_day(std::string_view text) {
  const auto fields = split_date(text);
  if (!fields) return {};
  WrittenDate date{.fields = fields->values, .has_date = true, .partial = is_partial_date(*fields)};
  if (date.partial) return date;
  const auto is = [&](std::string_view layout) { return has_layout(*fields, layout); };
  const auto [mark, second_mark] = fields->separators;
  date.short_year = fields->kinds[0] != 'Y' && fields->kinds[2] != 'Y';
  if (is("nMY") || (is("nM2") && mark != 0)) {
    date.roles = "dmy";
  } else if (is("MnY") || is("Mn2")) {
    date.roles = "mdy";
  } else if (is("YMn")) {
    date.roles = "ymd";
  } else {
    // 1.2.10 is a version and 1-2-10 a code.
    const bool likely = is("Ynn") || is("nnY") || is("222") || (is("nn2") && mark == '/');
    if (!likely || mark != second_mark || (mark != '/' && mark != '-' && mark != '.')) return {};
    date.separator = mark;
    if (is("Ynn")) date.roles = "ymd";
  }
  return date;
}

std::string_view roles_in(const WrittenDate& date, DateOrder order) {
  if (!date.roles.empty()) return date.roles;
  return order == DateOrder::dmy ? "dmy" : order == DateOrder::mdy ? "mdy" : "ymd";
}

void append_padded(unsigned value, std::size_t digits, std::string& out) {
  out.append(digits, '0');
  for (auto at = out.rbegin(); digits-- > 0; value /= 10) *at++ = static_cast<char>('0' + value % 10);
}

}  // namespace

std::optional<std::chrono::year_month_day> WrittenDate::day(DateOrder order) const {
  if (!has_date || partial || (roles.empty() && order == DateOrder::ymd && !short_year)) return {};
  const std::string_view role = roles_in(*this, order);
  const std::size_t year_at = role[0] == 'y' ? 0 : 2;
  const std::size_t month_at = role[0] == 'm' ? 0 : 1;
  const int century = !short_year ? 0 : fields[year_at] < kFirstShortYear ? 2000 : 1900;
  const auto result = std::chrono::year(century + fields[year_at]) / fields[month_at] / fields[3 - year_at - month_at];
  return result.ok() ? std::optional(result) : std::nullopt;
}

bool is_plain_day(std::string_view text) {
  const auto fields = text.size() == 10 ? iso_day_fields(text) : std::nullopt;
  return fields && (std::chrono::year((*fields)[0]) / (*fields)[1] / (*fields)[2]).ok();
}

std::optional<WrittenDate> parse_iso_date(std::string_view text) {
  const auto fields = iso_day_fields(text);
  if (!fields) return {};
  WrittenDate date{.fields = *fields, .roles = "ymd", .has_date = true, .plain = true};
  if (text.size() == 10) return date;
  if ((text[10] != ' ' && text[10] != 'T') || !has_shape(text.substr(11, 8), "99:99:99")) return {};
  const bool utc = text.back() == 'Z';
  const std::string_view fraction = text.substr(19, text.size() - (utc ? 20 : 19));
  if (!fraction.empty() && (fraction[0] != '.' || !std::ranges::all_of(fraction.substr(1), is_digit))) return {};
  date.time = parse_time(text.substr(11), true);
  date.plain = text[10] == ' ' && !utc;
  return date.time ? std::optional(date) : std::nullopt;
}

std::optional<WrittenDate> parse_date(std::string_view text) {
  if (auto date = parse_iso_date(text)) return date;
  if (text.size() < 4 || text.size() > kLongestDate || std::ranges::none_of(text, is_digit)) return {};
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return parse_day(text);
  std::size_t hour_at = colon;
  while (hour_at > 0 && is_digit(text[hour_at - 1])) --hour_at;
  if (hour_at == colon || colon - hour_at > 2) return {};
  const auto time = parse_time(text.substr(hour_at), hour_at > 0);
  if (!time) return {};
  if (hour_at == 0) {
    const bool plain = has_shape(text.substr(0, 8), "99:99:99") && (text.size() == 8 || text[8] == '.');
    return WrittenDate{.plain = plain && !time->twelve_hour, .time = time};
  }
  if (hour_at == 1 || (text[hour_at - 1] != ' ' && text[hour_at - 1] != 'T')) return {};
  auto date = parse_day(text.substr(0, hour_at - 1));
  if (date) date->time = time;
  return date;
}

void append_day(std::chrono::year_month_day day, std::string& out) {
  append_padded(static_cast<int>(day.year()), 4, out);
  append_padded(static_cast<unsigned>(day.month()), 2, out += '-');
  append_padded(static_cast<unsigned>(day.day()), 2, out += '-');
}

void append_time(const ClockTime& time, std::string& out) {
  append_padded(time.hour, 2, out);
  append_padded(time.minute, 2, out += ':');
  append_padded(time.second, 2, out += ':');
  if (!time.fraction.empty()) (out += '.') += time.fraction;
}

std::string date_pattern(std::string_view text, const WrittenDate& date, DateOrder order) {
  std::string directives(date.has_date ? roles_in(date, order) : "");
  if (date.has_date) {
    const std::size_t year_at = directives.find('y');
    const int year = date.fields[year_at];
    if (date.short_year && year >= kFirstShortYear && year < kFirstShortYearOfStrptime) return {};
    if (!date.short_year) directives[year_at] = 'Y';
  }
  if (date.time) directives += date.time->twelve_hour ? "IMS" : "HMS";
  std::string pattern;
  for (std::size_t field = 0; !text.empty();) {
    if (!take_run(text, is_digit).empty()) {
      if (field == directives.size()) return {};
      (pattern += '%') += directives[field++];
    } else if (const std::string_view word = take_run(text, is_letter); word.empty()) {
      pattern += text.front();
      text.remove_prefix(1);
    } else if (is_short_english_month(word)) {
      pattern += "%b";
      ++field;
    } else if (word == "T" || is_any_word(word, {"am", "pm"})) {
      pattern += word == "T" ? "T" : "%p";
    } else {
      return {};
    }
  }
  return pattern;
}

}  // namespace autoprep
