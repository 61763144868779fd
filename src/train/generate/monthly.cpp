// A table by months beside a calendar of days, which it joins on each month's first.

#include <chrono>

#include "base/text.hpp"
#include "table/date.hpp"
#include "train/generate/undo.hpp"
#include "words/calendar.hpp"

namespace autoprep {
namespace {

std::string month_name(std::size_t month, std::size_t row) {
  return std::string(split_at(month_header_rows()[row], " ")[month - 1]);
}

Table day_calendar(int first_year, int years, Random& random) {
  namespace chrono = std::chrono;
  std::vector<Cells> columns(4);
  for (chrono::sys_days day = chrono::year(first_year) / 1 / 1;
       chrono::year_month_day(day).year() < chrono::year(first_year + years); day += chrono::days(1)) {
    const chrono::year_month_day date(day);
    append_day(date, columns[0].emplace_back());
    columns[1].push_back(columns[0].back().substr(0, 4));
    columns[2].push_back(month_name(static_cast<unsigned>(date.month()), 1));
    columns[3].push_back(std::to_string(chrono::weekday(day).iso_encoding()));
  }
  Table table{random.one_of({"Calendar", "Date", "Dates", "dim_date", "Kalender"}),
              {column_of(random.one_of({"Date", "Date", "Day", "Datum"}), columns[0])}};
  const Names names{"", "Year", "Month", "Weekday"};
  for (const std::size_t i : random.some(positions_between(1, 4), random.between(1, 4)))
    table.columns.push_back(column_of(names[i], columns[i]));
  return table;
}

// In one cell, or in two.
Cells month_cells(int year, std::size_t month, std::size_t style) {
  const std::string whole = std::to_string(year);
  const std::string number = std::to_string(100 + month).substr(1);
  const std::vector<Cells> styles{{whole + "-" + number},
                                  {whole + number},
                                  {whole + "M" + number},
                                  {number + "/" + whole},
                                  {month_name(month, 1) + " " + whole},
                                  {month_name(month, 0) + "-" + whole.substr(2)},
                                  {whole, std::to_string(month)},
                                  {whole, month_name(month, style % 2)}};
  return styles[style % styles.size()];
}

}  // namespace

std::optional<Example> invent_monthly(const Example& source, const Table& table, Random& random) {
  const Positions measures = columns_where(table, is_measure);
  const Positions labels = category_columns(table, 1);
  if (measures.empty() || labels.empty()) return std::nullopt;
  const int first_year = static_cast<int>(random.between(2010, 2024));
  const int years = static_cast<int>(random.between(1, 3));
  const std::size_t style = random.below(24);
  const std::size_t months = random.between(4, 12 * years);
  const std::size_t members = random.chance(0.3) ? 1 : random.between(2, 8);
  std::vector<Cells> columns(month_cells(first_year, 1, style).size());
  std::vector<std::uint32_t> rows;
  for (std::size_t i = 0; i < months * members; ++i) {
    const Cells cells = month_cells(first_year + static_cast<int>(i / members / 12), i / members % 12 + 1, style);
    for (std::size_t at = 0; at < cells.size(); ++at) columns[at].push_back(cells[at]);
    rows.push_back(static_cast<std::uint32_t>(random.below(table.rows())));
  }
  Table monthly{random.one_of({"Budget", "Targets", "Forecast", table.name.c_str()})};
  if (columns.size() == 2) monthly.columns.push_back(column_of("Year", columns.front()));
  monthly.columns.push_back(column_of(
      columns.size() == 2 ? "Month" : random.one_of({"Month", "Period", "YearMonth", "Monat"}), columns.back()));
  const TrueEnd from{monthly.name, monthly.column_names(), true};
  if (members > 1)
    monthly.columns.insert(random.chance(0.5) ? monthly.columns.begin() : monthly.columns.end(),
                           table.columns[random.pick(labels)].take(rows));
  monthly.columns.push_back(table.columns[random.pick(measures)].take(rows));
  const Table calendar = day_calendar(first_year, years, random);
  if (calendar.name == monthly.name) return std::nullopt;
  Example example{{}, {source.truth.repository}, source.fold};
  put_table(example, monthly);
  put_table(example, calendar);
  example.truth.joins.push_back({from, {calendar.name, {calendar.columns.front().name()}}});
  return example;
}

}  // namespace autoprep
