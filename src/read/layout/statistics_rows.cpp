#include "read/layout/statistics_rows.hpp"

#include <cmath>

#include "base/statistics.hpp"
#include "read/layout/amounts.hpp"
#include "read/layout/total_label.hpp"
#include "table/words.hpp"
#include "words/totals.hpp"

namespace autoprep {
namespace {

std::optional<Amount> amount_at(const Excerpt& excerpt, std::size_t line, std::uint32_t column) {
  const auto amounts = read_amounts(trim(excerpt.lines.cell(line, column)));
  return amounts[0] ? amounts[0] : amounts[1];
}

// Each of its numbers is, and they have so many digits that chance would hardly do it.
bool is_mean_of(const Excerpt& excerpt, std::size_t line, std::size_t first, std::size_t end) {
  constexpr double kLeastDigits = 2;
  double digits = 0;
  for (const std::uint32_t column : filled_columns(excerpt.lines, line)) {
    const std::optional<Amount> mean = amount_at(excerpt, line, column);
    if (!mean) continue;
    Moments values;
    for (std::size_t record = first; record < end; ++record) {
      if (const auto amount = amount_at(excerpt, record, column)) values.add(amount->value);
    }
    if (values.count() < 3 || std::abs(values.mean() - mean->value) > mean->unit) return false;
    digits += std::log10(1 + (values.high() - values.low()) / mean->unit);
  }
  return digits >= kLeastDigits;
}

}  // namespace

std::size_t start_of_statistics(const Excerpt& excerpt, std::size_t body, std::size_t end) {
  const auto is_total = [&](std::size_t line) {
    return total_label(leading_cell(excerpt.lines, line)).kind >= TotalKind::bare;
  };
  const auto is_statistic = [&](std::size_t line) {
    return labels_a_statistic(split_words(leading_cell(excerpt.lines, line)));
  };
  std::size_t start = end;
  while (start > body + 2 && (is_total(start - 1) || is_statistic(start - 1))) --start;
  std::size_t first = start;
  while (first < end && is_total(first)) ++first;
  if (first > start) return first;
  for (std::size_t line = start; line < end; ++line) {
    if (is_mean_of(excerpt, line, body, start)) return start;
  }
  return end;
}

}  // namespace autoprep
