#include "ops/generating/periods.hpp"

#include <array>

#include "base/text.hpp"
#include "ops/derive/expression.hpp"
#include "words/calendar.hpp"

namespace autoprep {
namespace {

// How many periods make a year, and their pattern: %Y and %y the year, %z the next one, %n and %m the period's number
// without and with a zero, %b a month's name, %a a weekday's, %i a running number, %t ten times that, %s a serial date.
struct PeriodStyle {
  const char* name;
  std::size_t in_year;
  std::string_view pattern;
};

constexpr std::array<PeriodStyle, 40> kPeriodStyles{{
    {"Year", 1, "%Y"},        {"Year", 1, "%Y"},         {"Year", 1, "%Y"},        {"Ano", 1, "%Y"},
    {"Jahr", 1, "%Y"},        {"Year", 1, "FY%y"},       {"Year", 1, "FY %Y"},     {"Year", 1, "%Y/%z"},
    {"Year", 1, "%Y [YR%Y]"}, {"Year", 1, "Y%Y"},        {"Year", 1, "%Y-%z"},     {"Year", 1, "Year %i"},
    {"Month", 12, "%b"},      {"Month", 12, "%b"},       {"Mes", 12, "%b"},        {"Month", 12, "%b-%y"},
    {"Month", 12, "%b %Y"},   {"Period", 12, "%Y-%m"},   {"Period", 12, "%Y%m"},   {"Month", 12, "M%m"},
    {"Period", 12, "%YM%m"},  {"Date", 12, "%Y-%m-01"},  {"Date", 12, "01/%m/%Y"}, {"Date", 12, "%n/1/%Y"},
    {"Date", 12, "%s"},       {"Date", 28, "%Y-03-%m"},  {"Date", 28, "3/%n/%y"},  {"Month", 12, "%n"},
    {"Quarter", 4, "Q%n"},    {"Quarter", 4, "Q%n %Y"},  {"Quarter", 4, "%Y-Q%n"}, {"Quarter", 4, "%nQ%y"},
    {"Week", 52, "Week %n"},  {"Week", 52, "W%m"},       {"Day", 7, "%a"},         {"Day", 31, "Day %n"},
    {"Hour", 23, "%m:00"},    {"Round", 30, "Round %i"}, {"Age", 30, "%t-%i9"},    {"Step", 30, "%i"},
}};

std::string two_digits(std::size_t number) { return std::to_string(100 + number % 100).substr(1); }

std::string period_label(const PeriodStyle& style, std::size_t first_year, std::size_t index, std::string_view months) {
  const std::size_t year = first_year + index / style.in_year;
  const std::size_t number = index % style.in_year + 1;
  std::string label;
  for (std::size_t i = 0; i < style.pattern.size(); ++i) {
    if (style.pattern[i] != '%') {
      label += style.pattern[i];
      continue;
    }
    switch (style.pattern[++i]) {
      case 'Y':
        label += std::to_string(year);
        break;
      case 'y':
        label += two_digits(year);
        break;
      case 'z':
        label += two_digits(year + 1);
        break;
      case 'n':
        label += std::to_string(number);
        break;
      case 'm':
        label += two_digits(number);
        break;
      case 'b':
        label += split_piece(months, " ", static_cast<int>(number - 1));
        break;
      case 'a':
        label += split_piece(weekday_header_rows().front(), " ", static_cast<int>(number - 1));
        break;
      case 't':
        label += std::to_string(10 * (index + 1));
        break;
      case 's':
        label += std::to_string((year - 1900) * 365 + 30 * number);
        break;
      default:
        label += std::to_string(index + 1);
    }
  }
  return label;
}

}  // namespace

Periods invent_periods(Random& random, const std::string& measure) {
  const PeriodStyle& style = kPeriodStyles[random.below(kPeriodStyles.size())];
  const bool names_year = style.in_year == 1 || style.pattern.find_first_of("Yys") != std::string_view::npos;
  std::size_t count = random.chance(0.7) ? random.between(3, 12) : random.between(8, 40);
  if (!names_year && (count > style.in_year || (style.in_year <= 12 && random.chance(0.6)))) count = style.in_year;
  const std::size_t first_year = random.between(1990, 2022) - (style.in_year == 1 ? count : 0);
  const std::vector<std::string_view>& month_rows = month_header_rows();
  const std::string_view months = month_rows[random.below(random.chance(0.6) ? 3 : month_rows.size())];
  const bool with_measure = !measure.empty() && style.pattern.size() <= 5 && random.chance(0.25);
  const bool measure_first = random.chance(0.6);
  const std::string gap = random.one_of({" ", "_", " "});
  Periods periods{style.name};
  for (std::size_t i = 0; i < count; ++i) {
    std::string label = period_label(style, first_year, i, months);
    if (with_measure) label = measure_first ? join_texts({measure, label}, gap) : join_texts({label, measure}, gap);
    periods.labels.push_back(std::move(label));
  }
  if (random.chance(0.1)) std::ranges::reverse(periods.labels);
  return periods;
}

Periods invent_years(Random& random, std::size_t count) {
  Periods periods{random.one_of({"Year", "Year", "Fiscal year", "Season", "Ano", "Jahr"})};
  for (std::size_t year = random.between(1995, 2022); periods.labels.size() < count; ++year)
    periods.labels.push_back(std::to_string(year));
  return periods;
}

}  // namespace autoprep
