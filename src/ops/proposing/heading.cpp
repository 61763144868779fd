#include "ops/proposing/heading.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"
#include "words/calendar.hpp"
#include "words/totals.hpp"

namespace autoprep {
namespace {

bool is_year_word(std::string_view word) {
  return word.size() == 4 && std::ranges::all_of(word, is_digit) && word >= "1700" && word <= "2100";
}

// The period that a word names, or that a number does after the word before it.
Period period_of_word(const std::string& word, std::string_view before) {
  if (!is_digit(word.front())) {
    return month_number(word) != 0 ? Period::month : is_weekday_header(word) ? Period::weekday : Period::none;
  }
  if (is_year_word(word) || is_one_of(before, " fy cy year yr ano ")) return Period::year;
  if (word.size() > 2) return Period::none;
  if (is_one_of(before, " q qtr quarter trimestre ") && word >= "1" && word <= "4") return Period::quarter;
  if (is_one_of(before, " m month mes mois monat ")) return Period::month;
  return is_one_of(before, " w wk week kw semana semaine ") ? Period::week : Period::none;
}

}  // namespace

Heading read_heading(std::string_view name) {
  Heading heading{split_words(name), key_hash(name)};
  const ValueType type = cell_type(name);
  heading.number = is_numeric(type);
  heading.fraction = type == ValueType::number;
  heading.shape = value_shape(name);
  heading.unnamed =
      heading.words.size() == 2 && is_one_of(heading.words[0], " column unnamed ") && is_digit(heading.words[1][0]);
  heading.total = heads_a_total(heading.words);
  std::string stem;
  std::string_view before;
  for (const std::string& word : heading.words) {
    const Period period = period_of_word(word, before);
    heading.period = std::max(heading.period, period);
    const bool slot = period != Period::none || is_digit(word.front());
    heading.numbered |= slot;
    if (!slot || !stem.ends_with('#')) stem += slot ? "#" : word;
    before = word;
  }
  if (is_dated(type) || type == ValueType::time) {
    if (heading.words.size() > 2 || type == ValueType::time) heading.period = Period::date;
    if (heading.period < Period::month) heading.period = Period::month;
    stem = "#";
  }
  // Years, months and dates are different families even where nothing else is in the name.
  heading.stem = hash_text(stem) + (stem == "#" && !heading.number ? 1 : 0);
  return heading;
}

std::vector<Heading> read_headings(const Table& table) {
  std::vector<Heading> headings;
  std::vector<std::string_view> dates;
  for (const Column& column : table.columns) {
    headings.push_back(read_heading(column.name()));
    if (headings.back().period >= Period::month && is_dated(cell_type(column.name()))) dates.push_back(column.name());
  }
  const ValueFormat format = infer_format(dates);
  std::string scratch;
  for (std::size_t i = 0; i < headings.size() && !format.plain; ++i) {
    if (const auto plain = plain_value(table.columns[i].name(), format, scratch)) headings[i].key = key_hash(*plain);
  }
  return headings;
}

}  // namespace autoprep
