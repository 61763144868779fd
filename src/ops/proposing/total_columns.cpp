// A total adds up its neighbours on one side or, under groups of columns, every second, third or so. Subtotals that
// stand together, as Q1 to Q4 do behind the months, each add up the next stretch of other columns.

#include "ops/proposing/total_columns.hpp"

#include <cmath>

#include "base/text.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::ptrdiff_t kWidestGroup = 6;
constexpr std::size_t kMostTermsOfTotal = 800;
constexpr std::size_t kMostTermsWithoutWord = 32;
constexpr std::size_t kFarthestSubtotal = 64;
constexpr std::size_t kRowsOfProof = 2'000;
// Some stretch or other adds up to any few small numbers, all the more if they are rounded.
constexpr double kDigitsOfProof = 7;
constexpr double kCloseDigitsOfProof = 4;

double number_at(const Column& column, std::size_t row) {
  return column[row].empty() ? 0 : numeric_value(column[row]).value_or(0);
}

bool may_be_term(const Column& column) { return is_numeric(column.type()) || column.profile().filled == 0; }

// Of the last digit that the column's numbers have.
double unit_of(const Column& column) {
  std::size_t decimals = 0;
  for (const std::string_view value :
       column.type() == ValueType::number ? sample_values(column, 16) : std::vector<std::string_view>())
    decimals = std::max(decimals, value.size() - std::min(value.find('.'), value.size() - 1) - 1);
  return std::pow(0.1, decimals);
}

// The last two digits of each number that may be a year. Fiscal years go by another than their months.
Names years_in(const Heading& heading) {
  Names years;
  if (heading.period == Period::none || std::ranges::count(heading.words, "fy") > 0) return years;
  const bool may_be_short = heading.period == Period::quarter || heading.period == Period::month;
  for (const std::string& word : heading.words) {
    if (is_digit(word.front()) && (word.size() == 4 || (word.size() == 2 && may_be_short)))
      years.push_back(word.substr(word.size() - 2));
  }
  return years;
}

// Next year's quarters are no totals of this year's months, though a flat rent makes them add up.
bool are_of_other_years(const Heading& total, const Heading& first, const Heading& last) {
  const Names own = years_in(total);
  Names others = years_in(first);
  std::ranges::copy(years_in(last), std::back_inserter(others));
  return !own.empty() && !others.empty() && std::ranges::find_first_of(own, others) == own.end();
}

}  // namespace

TotalColumns::TotalColumns(const Table& table, const std::vector<Heading>& headings)
    : table_(table), headings_(headings), headed_(headings.size()), units_(headings.size()), terms_(headings.size()) {
  // Where most names say "total", the word is part of the measure's name.
  const bool is_telling = 3 * std::ranges::count(headings, true, &Heading::total) <= 2 * std::ssize(headings);
  for (std::size_t i = 0; i < headings.size(); ++i) {
    headed_[i] = is_telling && headings[i].total;
    units_[i] = unit_of(table.columns[i]);
  }
  // Early in the year, the Q1 behind December is also the sum of all twelve months.
  find_standing_together();
  find_beside_their_terms();
}

// Inner totals are found first, so that outer ones can pass over them.
void TotalColumns::find_beside_their_terms() {
  for (const std::ptrdiff_t way : {-1, 1}) {
    std::optional<std::size_t> last;
    for (std::size_t nth = 1; nth < headings_.size(); ++nth) {
      const std::size_t i = way < 0 ? nth : headings_.size() - 1 - nth;
      if (!may_be_term(table_.columns[i]) || (!headed_[i] && headings_[i].stem == headings_[i + way].stem)) continue;
      for (std::ptrdiff_t stride = 1; stride <= (headed_[i] ? kWidestGroup : 1) && terms_[i].empty(); ++stride) {
        Positions terms = terms_along(i, i + way * stride, way * stride);
        // This year's figure is last year's and the change, but no total.
        const auto is_other_period = [&](std::size_t term) {
          return !headed_[i] && headings_[i].period != Period::none && headings_[term].stem == headings_[i].stem;
        };
        if (std::ranges::none_of(terms, is_other_period) && is_proven(i, terms)) terms_[i] = std::move(terms);
      }
      // A quarter that has only begun proves little by itself.
      if (way < 0 && terms_[i].empty() && last && headings_[*last].stem == headings_[i].stem)
        terms_[i] = terms_if_they_fit(i, *last + 1, terms_[*last].size());
      if (!terms_[i].empty()) last = i;
    }
  }
}

void TotalColumns::find_standing_together() {
  const auto holds_numbers = [&](std::size_t i) {
    return i < headings_.size() && is_numeric(table_.columns[i].type());
  };
  for (std::size_t start = 0; start < headings_.size(); ++start) {
    // A number may stand before the first term, as an id or a year does.
    const bool starts_numbers = !holds_numbers(start - 1) || !holds_numbers(start - 2);
    if (!holds_numbers(start) || (!starts_numbers && (headings_[start].period == Period::none ||
                                                      headings_[start].stem == headings_[start - 1].stem)))
      continue;
    const std::size_t end = std::min(headings_.size(), start + kFarthestSubtotal);
    for (std::size_t first = start - std::min(start, kFarthestSubtotal); first < end; ++first) {
      if (holds_numbers(first)) find_subtotals(first, start);
    }
  }
}

void TotalColumns::find_subtotals(std::size_t first, std::size_t start) {
  std::vector<Positions> stretches;
  double digits = 0;
  for (std::size_t i = first; i < terms_.size() && terms_[i].empty() && may_be_term(table_.columns[i]); ++i) {
    // A year that is under way has months without figures, which belong to their quarters all the same.
    const std::size_t next = stretches.empty() ? start : stretches.back().back() + 1;
    Positions terms = stretches.empty() ? Positions() : terms_if_they_fit(i, next, stretches.back().size());
    if (terms.empty() && !stretches.empty()) terms = terms_if_they_fit(i, next, 1);
    if (terms.empty() || (start < first && terms.back() >= first)) terms = terms_along(i, next, 1);
    if (terms.empty() || (start <= i && terms.back() >= first)) break;
    digits += fit_of(i, terms).value_or(Fit()).digits;
    stretches.push_back(std::move(terms));
  }
  if (stretches.size() < 2 || digits < kDigitsOfProof) return;
  for (Positions& terms : stretches) terms_[first++] = std::move(terms);
}

bool TotalColumns::adds_up(std::size_t column, const Positions& columns) const {
  return !terms_[column].empty() && std::ranges::all_of(terms_[column], [&](std::size_t term) {
    return std::ranges::binary_search(columns, term) || !terms_[term].empty() ||
           table_.columns[term].profile().filled == 0;
  });
}

Names TotalColumns::totals_of(const Positions& columns) const {
  Names names;
  for (std::size_t i = 0; i < terms_.size(); ++i) {
    if (!std::ranges::binary_search(columns, i) && adds_up(i, columns)) names.push_back(table_.columns[i].name());
  }
  return names;
}

// One row is tried first, as most columns are no total.
Positions TotalColumns::terms_along(std::size_t total, std::size_t start, std::ptrdiff_t stride) const {
  if (!is_numeric(table_.columns[total].type())) return {};
  std::size_t row = 0;
  while (row + 1 < std::min(table_.rows(), kRowsOfProof) && number_at(table_.columns[total], row) == 0) ++row;
  const double wanted = number_at(table_.columns[total], row);
  Positions terms, rounded;
  double sum = 0;
  std::size_t at = start;
  for (std::size_t nth = 0; wanted != 0 && nth < (headed_[total] ? kMostTermsOfTotal : kMostTermsWithoutWord);
       ++nth, at += stride) {
    if (at >= terms_.size() || at == total) break;
    if (headed_[at] || !terms_[at].empty()) continue;
    if (!may_be_term(table_.columns[at])) break;
    terms.push_back(at);
    sum += number_at(table_.columns[at], row);
    if (terms.size() < 2 || std::abs(sum - wanted) > tolerance(total, sum) + rounding(total, terms)) continue;
    const std::optional<Fit> fit = fit_of(total, terms);
    if (fit && fit->is_close && fit->close_digits > 0) return terms;
    if (fit && rounded.empty()) rounded = terms;
  }
  return rounded;
}

Positions TotalColumns::terms_if_they_fit(std::size_t total, std::size_t start, std::size_t most) const {
  Positions terms;
  for (std::size_t at = start; at < terms_.size() && at != total && terms.size() < most; ++at) {
    if (!may_be_term(table_.columns[at])) return {};
    if (!headed_[at] && terms_[at].empty()) terms.push_back(at);
  }
  const std::optional<Fit> fit = fit_of(total, terms);
  // An empty column is no sum of figures.
  const auto is_empty = [&](std::size_t i) { return table_.columns[i].profile().filled == 0; };
  return fit && (!is_empty(total) || std::ranges::all_of(terms, is_empty)) ? terms : Positions();
}

bool TotalColumns::is_proven(std::size_t total, const Positions& terms) const {
  const std::optional<Fit> fit = fit_of(total, terms);
  if (!fit) return false;
  // The odd one out beside some periods needs less.
  const bool stands_out = headings_[total].period == Period::none && headings_[terms.front()].period != Period::none;
  const bool is_enough = fit->close_digits >= (stands_out ? kCloseDigitsOfProof / 2 : kCloseDigitsOfProof);
  return fit->digits >= kDigitsOfProof || (fit->is_close && (headed_[total] ? fit->used_terms >= 2 : is_enough));
}

std::optional<TotalColumns::Fit> TotalColumns::fit_of(std::size_t total, const Positions& terms) const {
  if (terms.empty() || are_of_other_years(headings_[total], headings_[terms.front()], headings_[terms.back()]))
    return std::nullopt;
  // In January, a quarter has only one month to add.
  const bool is_quarter =
      headings_[total].period == Period::quarter && headings_[terms.front()].period == Period::month;
  Fit fit;
  std::vector<bool> used(terms.size());
  for (std::size_t row = 0; row < std::min(table_.rows(), kRowsOfProof); ++row) {
    if (table_.columns[total][row].empty()) continue;
    double sum = 0;
    double largest = 0;
    std::size_t addends = 0;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const double value = number_at(table_.columns[terms[i]], row);
      sum += value;
      if (!is_quarter) largest = std::max(largest, std::abs(value));
      addends += value != 0;
      if (value != 0) used[i] = true;
    }
    const double gap = std::abs(number_at(table_.columns[total], row) - sum);
    const double leeway = tolerance(total, sum) + rounding(total, terms);
    if (gap > leeway) return std::nullopt;
    fit.is_close = fit.is_close && gap <= tolerance(total, sum);
    if (addends >= 2) fit.close_digits += std::log10(1 + std::min(std::abs(sum) / units_[total], 1'000.0));
    // A column that is much like one term says nothing of the others.
    fit.digits += std::log10(std::max(1.0, std::abs(std::abs(sum) - largest) / leeway));
  }
  fit.used_terms = std::ranges::count(used, true);
  return fit;
}

double TotalColumns::tolerance(std::size_t total, double sum) const {
  return (headed_[total] ? 0.011 : 0.0005) * std::abs(sum);
}

// A report rounds each cell on its own.
double TotalColumns::rounding(std::size_t total, const Positions& terms) const {
  return units_[total] * static_cast<double>(terms.size() + 1) / 2;
}

}  // namespace autoprep
