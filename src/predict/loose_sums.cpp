#include "predict/loose_sums.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/statistics.hpp"

namespace autoprep {

LooseSums::LooseSums(const std::vector<const Column*>& columns, const Positions& picked_rows) {
  constexpr std::size_t kMostColumns = 64;
  constexpr std::size_t kComparedRows = 60;
  if (columns.size() > kMostColumns) return;
  const Positions rows = spread_out(picked_rows, kComparedRows);
  for (const Column* column : columns) {
    std::vector<double>& own = amounts_.emplace_back();
    for (const std::size_t row : rows) own.push_back(numeric_value((*column)[row]).value_or(0));
    sums_.push_back(std::accumulate(own.begin(), own.end(), 0.0));
    headings_.push_back(read_heading(names_.emplace_back(column->name())));
  }
}

Names LooseSums::sums() const {
  Names found;
  for (std::size_t total = 0; total < names_.size(); ++total) {
    if (sums_a_run(total) || sums_a_pair(total)) found.push_back(names_[total]);
  }
  return found;
}

bool LooseSums::has_sum_of_two() const {
  return std::ranges::any_of(positions_between(0, names_.size()), [&](std::size_t i) { return sums_a_pair(i); });
}

bool LooseSums::sums_a_run(std::size_t total) const {
  for (std::size_t first = 0; first < names_.size(); ++first) {
    if (!may_be_term(total, first)) continue;
    double sum = sums_[first];
    for (std::size_t last = first + 1; last < names_.size() && last != total; ++last) {
      sum += sums_[last];
      if (is_near(total, sum) && is_mostly_sum(total, positions_between(first, last + 1))) return true;
    }
  }
  return false;
}

bool LooseSums::sums_a_pair(std::size_t total) const {
  for (std::size_t a = 0; a < names_.size(); ++a) {
    for (std::size_t b = 0; b < a && may_be_term(total, a); ++b) {
      if (may_be_term(total, b) && is_near(total, sums_[a] + sums_[b]) && is_mostly_sum(total, {a, b})) return true;
    }
  }
  return false;
}

// In a series that grows evenly, some year is the sum of two earlier ones.
bool LooseSums::may_be_term(std::size_t total, std::size_t term) const {
  return term != total && !(headings_[total].numbered && headings_[total].stem == headings_[term].stem);
}

bool LooseSums::is_near(std::size_t total, double sum) const {
  return std::abs(sum - sums_[total]) < 0.1 * std::abs(sums_[total]);
}

bool LooseSums::is_mostly_sum(std::size_t total, const Positions& terms) const {
  constexpr double kLeeway = 0.01;
  std::size_t telling = 0;
  Moments fits;
  for (std::size_t row = 0; row < amounts_[total].size(); ++row) {
    const double wanted = amounts_[total][row];
    if (wanted == 0) continue;
    double sum = 0;
    double largest = 0;
    for (const std::size_t term : terms) {
      sum += amounts_[term][row];
      largest = std::max(largest, std::abs(amounts_[term][row]));
    }
    fits.add(std::abs(sum - wanted) <= kLeeway * std::abs(wanted));
    telling += std::abs(std::abs(wanted) - largest) > 3 * kLeeway * std::abs(wanted);
  }
  return telling >= 5 && fits.mean() >= 0.9;
}

}  // namespace autoprep
