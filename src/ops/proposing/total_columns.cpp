// A total adds up its neighbours on one side or, under groups of columns, every second, third or so.

#include "ops/proposing/total_columns.hpp"

#include <cmath>

#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::ptrdiff_t kWidestGroup = 6;
constexpr std::ptrdiff_t kMostTermsOfTotal = 800;
constexpr std::ptrdiff_t kMostTermsWithoutWord = 32;
constexpr std::size_t kRowsOfProof = 2'000;

double number_at(const Column& column, std::size_t row) {
  return column[row].empty() ? 0 : numeric_value(column[row]).value_or(0);
}

}  // namespace

TotalColumns::TotalColumns(const Table& table, const std::vector<Heading>& headings)
    : table_(table), headed_(headings.size()), terms_(headings.size()) {
  // Where most names say "total", the word is part of the measure's name.
  const bool is_telling = 3 * std::ranges::count(headings, true, &Heading::total) <= 2 * std::ssize(headings);
  for (std::size_t i = 0; i < headings.size(); ++i) headed_[i] = is_telling && headings[i].total;
  // Inner totals are found first, so that outer ones can pass over them.
  for (const std::ptrdiff_t way : {-1, 1}) {
    for (std::size_t nth = 1; nth < headings.size(); ++nth) {
      const std::size_t i = way < 0 ? nth : headings.size() - 1 - nth;
      if (!is_numeric(table.columns[i].type()) || (!headed_[i] && headings[i].stem == headings[i + way].stem)) continue;
      for (std::ptrdiff_t stride = 1; stride <= (headed_[i] ? kWidestGroup : 1) && terms_[i].empty(); ++stride) {
        terms_[i] = terms_along(i, way * stride);
      }
    }
  }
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

// The shortest run that proves the total. One row is tried first, as most columns are no total.
Positions TotalColumns::terms_along(std::size_t total, std::ptrdiff_t stride) const {
  std::size_t row = 0;
  while (row + 1 < std::min(table_.rows(), kRowsOfProof) && number_at(table_.columns[total], row) == 0) ++row;
  const double wanted = number_at(table_.columns[total], row);
  Positions terms;
  double sum = 0;
  for (std::ptrdiff_t nth = 1; wanted != 0 && nth <= (headed_[total] ? kMostTermsOfTotal : kMostTermsWithoutWord);
       ++nth) {
    const std::size_t at = total + nth * stride;
    if (at >= terms_.size()) break;
    if (headed_[at] || !terms_[at].empty()) continue;
    const Column& column = table_.columns[at];
    if (!is_numeric(column.type()) && column.profile().filled > 0) break;
    terms.push_back(at);
    sum += number_at(column, row);
    if (terms.size() >= 2 && std::abs(sum - wanted) <= tolerance(total, sum) && is_proven(total, terms)) return terms;
  }
  return {};
}

bool TotalColumns::is_proven(std::size_t total, const Positions& terms) const {
  std::size_t telling_rows = 0;
  std::vector<bool> used(terms.size());
  for (std::size_t row = 0; row < std::min(table_.rows(), kRowsOfProof); ++row) {
    if (table_.columns[total][row].empty()) continue;
    double sum = 0;
    std::size_t addends = 0;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const double value = number_at(table_.columns[terms[i]], row);
      sum += value;
      addends += value != 0;
      if (value != 0) used[i] = true;
    }
    if (std::abs(number_at(table_.columns[total], row) - sum) > tolerance(total, sum)) return false;
    telling_rows += addends >= 2;
  }
  return headed_[total] ? std::ranges::count(used, true) >= 2 : telling_rows >= 2;
}

// A report rounds each cell on its own.
double TotalColumns::tolerance(std::size_t total, double sum) const {
  return (headed_[total] ? 0.011 : 0.0005) * std::abs(sum);
}

}  // namespace autoprep
