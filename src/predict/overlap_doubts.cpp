// Statistics list the whole beside its parts, in long tables as in wide ones. The whole has the largest amounts, and
// either its label says what it is, or the others add up to it.

#include "predict/overlap_doubts.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "base/positions.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "ops/proposing/table_traits.hpp"
#include "table/profile.hpp"
#include "words/totals.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kSummedMeasures = 3;
constexpr std::size_t kMostCategories = 1'000;

// The value of a column whose rows have the largest mean of a measure: series of different lengths hide it in the sums.
struct Leader {
  Code code = 0;
  double lead = 0;  // Its mean over the next one's.
  double sum = 0;
  double sum_of_others = 0;
  double step = 0;  // The largest unit that every value's sum is a multiple of.
};

std::vector<double> amounts_by_row(const Column& measure) {
  std::vector<std::optional<double>> by_code(measure.dictionary().size());
  std::vector<double> amounts;
  amounts.reserve(measure.size());
  for (const Code code : measure.codes()) {
    std::optional<double>& amount = by_code[code];
    amounts.push_back(amount ? *amount : amount.emplace(numeric_value(measure.dictionary()[code]).value_or(0)));
  }
  return amounts;
}

Leader leader_of(const Column& labels, const std::vector<double>& amounts) {
  std::vector<double> sums(labels.dictionary().size());
  std::vector<double> means(sums.size());
  std::vector<std::size_t> rows(sums.size());
  for (std::size_t row = 0; row < amounts.size(); ++row) {
    sums[labels.codes()[row]] += amounts[row];
    ++rows[labels.codes()[row]];
  }
  for (std::size_t code = 0; code < sums.size(); ++code) means[code] = ratio(sums[code], rows[code]);
  std::int64_t cents = 0;
  for (const double sum : sums) cents = std::gcd(cents, std::llround(std::fmin(std::abs(100 * sum), 1e18)));
  const auto code = static_cast<Code>(std::ranges::max_element(means) - means.begin());
  const double mean = std::exchange(means[code], 0);
  const double sum = std::exchange(sums[code], 0);
  return {code, ratio(mean, std::ranges::max(means)), sum, std::accumulate(sums.begin(), sums.end(), 0.0),
          ratio(cents, 100)};
}

// Small or round numbers add up by chance.
bool others_add_up(const Leader& leader) {
  constexpr double kLeeway = 1e-4;
  constexpr double kLeastSteps = 1'000;
  return leader.sum > kLeastSteps * leader.step && std::abs(leader.sum - leader.sum_of_others) <= kLeeway * leader.sum;
}

bool is_the_whole(const Leader& leader, std::string_view label, std::size_t categories) {
  constexpr double kLeastLead = 1.05;
  if (!(leader.lead >= kLeastLead)) return false;
  const std::vector<std::string> words = split_words(label);
  // Groups such as "Europe" also count among the others, but only a long list has them. Elsewhere, the largest brand
  // may be called "Total", and the largest parish "All Saints".
  constexpr std::size_t kLongList = 20;
  const bool holds_the_rest = leader.sum > 0.8 * leader.sum_of_others;
  return others_add_up(leader) || (names_the_whole(words) && (holds_the_rest || categories >= kLongList)) ||
         (speaks_of_all(words) && holds_the_rest);
}

}  // namespace

std::vector<std::string> doubts_about_overlap(const Table& table) {
  std::vector<const Column*> categories;
  Positions measures;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const Column& column = table.columns[i];
    const std::size_t values = column.profile().keys.size();
    if (column.type() == ValueType::text && values >= 3 && values <= kMostCategories) categories.push_back(&column);
    if (is_numeric(column.type()) && !holds_years(column)) measures.push_back(i);
  }
  if (categories.empty()) return {};
  std::erase_if(measures, [&](std::size_t i) { return names_key_or_period(Name(table.columns[i].name())); });
  std::vector<std::vector<double>> amounts;
  for (const std::size_t i : spread_out(measures, kSummedMeasures)) amounts.push_back(amounts_by_row(table.columns[i]));

  std::vector<std::string> doubts;
  for (const Column* labels : categories) {
    for (const std::vector<double>& measure : amounts) {
      const Leader leader = leader_of(*labels, measure);
      const std::string_view label = trim(labels->dictionary()[leader.code]);
      if (!is_the_whole(leader, label, labels->profile().keys.size())) continue;
      doubts.push_back("table " + in_quotes(table.name) + ": " + (label.empty() ? "a blank" : in_quotes(label)) +
                       " in " + in_quotes(labels->name()) +
                       " may sum up other rows. If so, filter that out before you sum.");
      break;
    }
  }
  return doubts;
}

}  // namespace autoprep
