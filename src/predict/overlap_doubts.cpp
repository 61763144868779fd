// Statistics list the whole beside its parts, in long tables as in wide ones. The whole has the largest amounts, and
// either its label says what it is, or the others add up to it.

#include "predict/overlap_doubts.hpp"

#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "base/positions.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "ops/proposing/table_traits.hpp"
#include "plan/describe.hpp"
#include "table/profile.hpp"
#include "words/regions.hpp"
#include "words/totals.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kSummedMeasures = 3;
constexpr std::size_t kMostCategories = 1'000;
constexpr double kLeastLead = 1.05;

using Measures = std::vector<std::vector<double>>;  // By column, then row.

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

// A whole may hold a remainder that no other row does.
bool is_nearly(double whole, double others) { return whole > 0 && std::abs(whole - others) <= 0.01 * whole; }

// How many of the others' sums, one for each measure and each value of `slicer`, the leader's one row nearly equals; 0
// unless most. The rest may have suppressed cells.
std::size_t sums_nearly_equal(const Column& labels, Code leader, const Column* slicer, const Measures& measures) {
  struct Slice {
    std::size_t rows = 0;
    std::size_t own_rows = 0;
    double own = 0;
    double others = 0;
  };
  std::map<std::pair<std::size_t, Code>, Slice> slices;
  for (std::size_t i = 0; i < measures.size(); ++i) {
    for (std::size_t row = 0; row < labels.size(); ++row) {
      Slice& slice = slices[{i, slicer != nullptr ? slicer->codes()[row] : 0}];
      const bool is_own = labels.codes()[row] == leader;
      (is_own ? slice.own : slice.others) += measures[i][row];
      ++slice.rows;
      if (is_own && ++slice.own_rows > 1) return 0;
    }
  }
  const auto fits = [](const auto& entry) {
    return entry.second.rows > 2 && is_nearly(entry.second.own, entry.second.others);
  };
  const std::size_t fitting = std::ranges::count_if(slices, fits);
  return 2 * fitting > slices.size() ? fitting : 0;
}

// One such sum is mostly chance, so it takes three: of several measures, or of the periods in a long table.
bool others_nearly_add_up(const Table& table, const Column& labels, const Leader& leader, const Measures& measures) {
  const auto is_proof = [&](const Column* slicer) {
    return sums_nearly_equal(labels, leader.code, slicer, measures) >= 3;
  };
  return leader.lead >= kLeastLead && std::abs(leader.sum - leader.sum_of_others) < 0.2 * leader.sum &&
         (is_proof(nullptr) ||
          std::ranges::any_of(table.columns, [&](const Column& column) { return is_proof(&column); }));
}

bool is_the_whole(const Leader& leader, std::string_view label, std::size_t categories) {
  if (!(leader.lead >= kLeastLead)) return false;
  const std::vector<std::string> words = split_words(label);
  // Groups such as "Europe" also count among the others, but only a long list has them. Elsewhere, the largest brand
  // may be called "Total", and the largest parish "All Saints".
  constexpr std::size_t kLongList = 20;
  const bool holds_the_rest = leader.sum > 0.8 * leader.sum_of_others;
  return others_add_up(leader) || (names_the_whole(words) && (holds_the_rest || categories >= kLongList)) ||
         (speaks_of_all(words) && holds_the_rest);
}

Measures some_measures(const Table& table) {
  Positions measures;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const Column& column = table.columns[i];
    if (is_numeric(column.type()) && !holds_years(column) && !names_key_or_period(Name(column.name())))
      measures.push_back(i);
  }
  Measures amounts;
  for (const std::size_t i : spread_out(measures, kSummedMeasures)) amounts.push_back(amounts_by_row(table.columns[i]));
  return amounts;
}

bool holds_categories(const Column& column) {
  const std::size_t values = column.profile().keys.size();
  return column.type() == ValueType::text && values >= 3 && values <= kMostCategories;
}

std::optional<std::string> label_of_the_whole(const Table& table, const Column& labels, const Measures& measures) {
  for (const std::vector<double>& measure : measures) {
    const Leader leader = leader_of(labels, measure);
    const std::string_view label = trim(labels.dictionary()[leader.code]);
    if (is_the_whole(leader, label, labels.profile().keys.size()) ||
        others_nearly_add_up(table, labels, leader, measures))
      return std::string(label);
  }
  return std::nullopt;
}

// Far cheaper than reading each label.
bool holds_a_country(const Column& labels) {
  static const std::vector<KeyHash> countries = [] {
    std::vector<KeyHash> keys;
    std::ranges::transform(listed_countries(), std::back_inserter(keys), key_hash);
    return keys;
  }();
  return std::ranges::any_of(countries,
                             [&](KeyHash key) { return std::ranges::binary_search(labels.profile().keys, key); });
}

// Each label is as large as its largest amount.
Names regions_among(const Column& labels, const Measures& measures) {
  std::vector<SizedLabel> sized(labels.dictionary().size());
  for (std::size_t row = 0; row < labels.size(); ++row) {
    SizedLabel& label = sized[labels.codes()[row]];
    label.text = trim(labels[row]);
    for (const std::vector<double>& measure : measures) label.size = std::max(label.size, std::abs(measure[row]));
  }
  return regions_beside_members(sized);
}

// In a cross-tab, the label is enough. Where many have such a word, it is part of the measure's name.
Names labels_of_totals(const Column& labels) {
  const std::vector<std::string_view> values = sample_values(labels, 2 * kMostCategories);
  Names found;
  for (const std::string_view value : values) {
    const std::vector<std::string> words = split_words(value);
    if (words.size() <= 8 && (labels_a_total(words) || labels_a_statistic(words))) found.emplace_back(value);
  }
  std::ranges::sort(found);
  return 2 * found.size() <= values.size() ? found : Names();
}

}  // namespace

std::vector<std::string> doubts_about_overlap(const Table& table, const std::vector<const Column*>& crosstab_labels) {
  Measures measures;
  if (std::ranges::any_of(table.columns, holds_categories)) measures = some_measures(table);
  std::vector<std::string> doubts;
  for (const Column& column : table.columns) {
    Names totals = std::ranges::count(crosstab_labels, &column) > 0 ? labels_of_totals(column) : Names();
    if (holds_categories(column) && !measures.empty()) {
      if (holds_a_country(column)) std::ranges::copy(regions_among(column, measures), std::back_inserter(totals));
      const auto whole = label_of_the_whole(table, column, measures);
      if (whole && std::ranges::count(totals, *whole) == 0) totals.insert(totals.begin(), *whole);
    }
    if (totals.empty()) continue;
    doubts.push_back("table " + in_quotes(table.name) + ": " +
                     (totals == Names{""} ? "a blank" : describe_names(totals, 4)) + " in " + in_quotes(column.name()) +
                     " may sum up other rows. If so, filter that out before you sum.");
  }
  return doubts;
}

}  // namespace autoprep
