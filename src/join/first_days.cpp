#include "join/first_days.hpp"

#include <algorithm>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "table/profile.hpp"
#include "words/calendar.hpp"

namespace autoprep {
namespace {

constexpr double kLeastDays = 28;
constexpr double kLeastMonthsFound = 0.5;

bool is_calendar(const Column& column) {
  const Profile& profile = column.profile();
  return is_dated(column.type()) && profile.uniqueness == 1 && profile.distinct >= kLeastDays &&
         ratio(profile.distinct, profile.high - profile.low + 1) >= 0.5;
}

Expression glued(std::vector<Expression> parts) { return Expression::concatenate(std::move(parts)); }

bool all_values(const Column& column, bool (*test)(std::string_view)) {
  return column.profile().filled > 0 && std::ranges::all_of(sample_values(column, 16), test);
}

bool is_month_number(std::string_view text) {
  const double number = numeric_value(text).value_or(0);
  return text.size() <= 2 && number >= 1 && number <= 12;
}

bool is_year_number(std::string_view text) {
  return text.size() == 4 && (text.starts_with("19") || text.starts_with("20")) && std::ranges::all_of(text, is_digit);
}

bool names_a_month(std::string_view text) {
  const std::vector<std::string> words = split_words(text);
  return words.size() == 2 && month_number(words[0]) != 0 && is_digit(words[1].front());
}

// 2005-06 is a season if it is followed by 2006-07.
bool is_season(std::string_view text) {
  return text.size() == 7 && numeric_value(text.substr(2, 2)).value_or(-2) + 1 == numeric_value(text.substr(5));
}

// 2024-03, 202403, 2024M03, 2024-3, 03/2024, March 2024 and Mar-24.
std::optional<Expression> first_day_of_cell(const Column& column) {
  if (column.profile().filled == 0 || is_dated(column.type()) || column.profile().mean_length > 16) return std::nullopt;
  if (column.profile().distinct > 1 && all_values(column, is_season)) return std::nullopt;
  const Expression cell = Expression::column(column.name());
  const std::string_view sample = sample_values(column, 1).front();
  const std::string gap(1, sample[std::min(sample.find_first_of(" -/._"), sample.size() - 1)]);
  const auto with_day = [](const Expression& year, const Expression& month) {
    return glued({year, Expression::constant("-"), month, Expression::constant("-01")});
  };
  if (all_values(column, names_a_month)) return glued({Expression::constant("1" + gap), cell});
  if (all_values(column, [](std::string_view text) {
        return (text.size() == 6 || text.size() == 7) && is_year_number(text.substr(0, 4)) &&
               is_month_number(text.substr(text.size() - 2));
      })) {
    return gap == "-" ? glued({cell, Expression::constant("-01")})
                      : with_day(Expression::substring(cell, 0, 4), Expression::substring(cell, -2));
  }
  if (split_at(sample, gap).size() != 2 || is_digit(gap.front())) return std::nullopt;
  for (const int year : {0, 1}) {
    if (is_year_number(split_piece(sample, gap, year)) && is_month_number(split_piece(sample, gap, 1 - year))) {
      return with_day(Expression::split(cell, gap, year), Expression::split(cell, gap, 1 - year));
    }
  }
  return std::nullopt;
}

std::vector<Expression> first_day_programs(const TableState& state) {
  std::vector<Expression> programs;
  std::optional<Expression> year;
  const Column* month = nullptr;
  for (std::size_t i = 0; i < state.table.columns.size(); ++i) {
    const Column& column = state.table.columns[i];
    if (auto program = first_day_of_cell(column)) programs.push_back(std::move(*program));
    if (!year && all_values(column, is_year_number)) year = Expression::column(column.name());
    const bool is_named =
        has_one_of(state.column_names[i].words, " month mon mo mm period mes me mese moi monat maand ");
    if (month == nullptr && ((is_named && all_values(column, is_month_number)) ||
                             all_values(column, [](std::string_view text) { return month_number(text) != 0; }))) {
      month = &column;
    }
  }
  if (!year || month == nullptr || !programs.empty()) return programs;
  const Expression own = Expression::column(month->name());
  return {all_values(*month, is_month_number)
              ? glued({*year, Expression::constant("-"), own, Expression::constant("-01")})
              : glued({Expression::constant("1 "), own, Expression::constant(" "), *year})};
}

}  // namespace

std::vector<JoinCandidate> first_day_joins(const Catalog& catalog, const std::vector<bool>& visible) {
  std::vector<ColumnRef> calendars;
  for (std::size_t state = 0; state < catalog.size(); ++state) {
    const auto& columns = catalog[state].table.columns;
    const auto days = std::ranges::find_if(columns, is_calendar);
    if (visible[state] && days != columns.end())
      calendars.push_back({state, static_cast<std::size_t>(days - columns.begin())});
  }
  std::vector<JoinCandidate> candidates;
  for (std::size_t state = 0; state < catalog.size() && !calendars.empty(); ++state) {
    // A table that has days of its own joins by those.
    const auto has_days_of = [&](ColumnRef calendar) {
      return std::ranges::any_of(catalog[state].table.columns, [&](const Column& column) {
        return is_dated(column.type()) &&
               measure_overlap(column, catalog.column(calendar)).row_match >= kLeastMonthsFound;
      });
    };
    if (!visible[state] || std::ranges::any_of(calendars, has_days_of)) continue;
    for (const Expression& program : first_day_programs(catalog[state])) {
      const KeySide months = program_side(catalog, state, program);
      for (const ColumnRef calendar : calendars) {
        if (catalog[calendar.state].owner == catalog[state].owner || months.key->type() != ValueType::date) continue;
        JoinCandidate c = make_candidate(catalog, months, plain_side(catalog, calendar.state, {calendar.column}));
        c.is_by_first_day = true;
        if (c.from.program && c.overlap.row_match >= kLeastMonthsFound) candidates.push_back(std::move(c));
      }
    }
  }
  return candidates;
}

bool takes_month_for_id(const Catalog& catalog, const JoinCandidate& c) {
  const KeySide& made = c.from.program ? c.from : c.to;
  const KeySide& other = c.from.program ? c.to : c.from;
  const auto holds_month_names = [](const Column& column) {
    return all_values(column, [](std::string_view text) { return month_number(text) != 0; });
  };
  return all_values(*made.key, is_month_number) && first_day_of_cell(catalog.column(made.first())) &&
         c.name_score < kSimilarName && std::ranges::none_of(catalog[other.state].table.columns, holds_month_names);
}

}  // namespace autoprep
