#include "words/calendar.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>

#include "base/text.hpp"
#include "words/word_list.hpp"

namespace autoprep {
namespace {

constexpr std::string_view kCalendarFile = "calendar.txt";

// A month's meaning is its number.
enum CalendarMeaning : int { kNoMeaning = 0, kWeekday = -1, kWeekdayInDates = -2, kDateFiller = -3 };

class CalendarWords {
 public:
  CalendarWords() {
    for (int month = 1; month <= 12; ++month) short_months.push_back(add(std::to_string(month), month));
    add("weekday", kWeekday);
    add("weekday in dates", kWeekdayInDates);
    add("filler", kDateFiller);
  }

  int meaning(std::string_view word) const {
    if (word.size() > longest_) return kNoMeaning;
    const auto found = meanings_.find(fold_accents(word));
    return found == meanings_.end() ? kNoMeaning : found->second;
  }

  std::vector<std::string_view> short_months;

 private:
  // Returns the first word of the kind.
  std::string_view add(std::string_view kind, int meaning) {
    const std::vector<std::string_view> words = listed_words(kCalendarFile, kind);
    for (const std::string_view word : words) {
      meanings_.emplace(fold_accents(word), meaning);
      longest_ = std::max(longest_, word.size());
    }
    return words.front();
  }

  std::unordered_map<std::string, int> meanings_;
  std::size_t longest_ = 0;
};

const CalendarWords& calendar_words() {
  static const CalendarWords words;
  return words;
}

}  // namespace

int month_number(std::string_view word) {
  word = trim(word);
  if (word.ends_with('.')) word.remove_suffix(1);
  return word.size() < 3 || !is_letter(word.front()) ? 0 : std::max(calendar_words().meaning(word), 0);
}

bool is_short_english_month(std::string_view word) {
  const int month = month_number(word);
  return month != 0 && std::ranges::equal(word, calendar_words().short_months[month - 1], {}, to_lower);
}

bool is_weekday(std::string_view word) {
  const int meaning = calendar_words().meaning(word);
  return meaning == kWeekday || meaning == kWeekdayInDates;
}

bool is_weekday_header(std::string_view word) { return calendar_words().meaning(word) == kWeekday; }

bool is_date_filler(std::string_view word) { return calendar_words().meaning(word) == kDateFiller; }

const std::vector<std::string_view>& month_header_rows() {
  static const auto rows = listed_words(kCalendarFile, "month headers");
  return rows;
}

const std::vector<std::string_view>& weekday_header_rows() {
  static const auto rows = listed_words(kCalendarFile, "weekday headers");
  return rows;
}

}  // namespace autoprep
