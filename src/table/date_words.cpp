#include "table/date_words.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <unordered_map>

#include "base/text.hpp"
#include "table/value.hpp"

namespace autoprep {
namespace {

// English (abbreviated first), German, French, Spanish, Portuguese, Italian, Dutch, the Scandinavian languages,
// Indonesian, Polish, Turkish and Russian. Accents don't count.
constexpr std::array<std::string_view, 12> kMonthWords = {
    "jan january januar jänner janvier janv enero ene janeiro gennaio gen januari styczeń stycznia ocak январь января "
    "янв",
    "feb february februar février févr fév febrero fevereiro febbraio februari luty lutego şubat февраль февраля фев",
    "mar march märz maerz mär mrz mars marzo março maart mrt marts maret marzec marca mart март марта мар",
    "apr april avril avr abril abr aprile kwiecień kwietnia nisan апрель апреля апр",
    "may mai mayo maio maggio mag mei maj maja mayıs mayis май мая",
    "jun june juni juin junio junho giugno giu czerwiec czerwca haziran июнь июня июн",
    "jul july juli juillet juil julio julho luglio lug lipiec lipca temmuz июль июля июл",
    "aug august août agosto ago augustus augusti agustus sierpień sierpnia ağustos август августа авг",
    "sep september sept septembre septiembre setiembre setembro set settembre wrzesień września eylül сентябрь "
    "сентября сен",
    "oct october oktober okt octobre octubre outubro out ottobre ott październik października ekim октябрь октября окт",
    "nov november novembre noviembre novembro listopad listopada kasım kasim ноябрь ноября ноя",
    "dec december dezember dez décembre diciembre dic dezembro dicembre desember grudzień grudnia aralık aralik "
    "декабрь декабря дек"};

constexpr std::string_view kWeekdayWords =
    "mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday "
    "montag dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche "
    "lunes martes miércoles jueves viernes sábado domingo segunda terça quarta quinta sexta feira "
    "lunedì martedì mercoledì giovedì venerdì sabato domenica maandag dinsdag woensdag donderdag vrijdag zaterdag "
    "zondag";

constexpr std::string_view kFillerWords = "st nd rd th of at er de del º 年 月 日 년 월 일 г";

constexpr int kWeekdayMeaning = -1;
constexpr int kFillerMeaning = -2;

// A month's number, one of the two meanings above, or 0.
int date_word_meaning(std::string_view word) {
  constexpr std::size_t kLongestWord = 16;
  static const auto meanings = [] {
    std::unordered_map<std::string, int> all;
    const auto add = [&](std::string_view words, int meaning) {
      for (std::size_t start = 0, end = 0; start < words.size(); start = end + 1) {
        end = std::min(words.find(' ', start), words.size());
        all.emplace(fold_accents(words.substr(start, end - start)), meaning);
      }
    };
    for (int month = 1; month <= 12; ++month) add(kMonthWords[month - 1], month);
    add(kWeekdayWords, kWeekdayMeaning);
    add(kFillerWords, kFillerMeaning);
    return all;
  }();
  if (word.size() > kLongestWord) return 0;
  const auto found = meanings.find(fold_accents(word));
  return found == meanings.end() ? 0 : found->second;
}

}  // namespace

int month_number(std::string_view word) {
  word = trim(word);
  if (word.ends_with('.')) word.remove_suffix(1);
  return word.size() < 3 || !is_letter(word.front()) ? 0 : std::max(date_word_meaning(word), 0);
}

bool is_weekday(std::string_view word) { return date_word_meaning(word) == kWeekdayMeaning; }
bool is_date_filler(std::string_view word) { return date_word_meaning(word) == kFillerMeaning; }

bool is_short_english_month(std::string_view word) {
  const int month = month_number(word);
  return month != 0 && std::ranges::equal(word, kMonthWords[month - 1].substr(0, 3), {}, to_lower);
}

}  // namespace autoprep
