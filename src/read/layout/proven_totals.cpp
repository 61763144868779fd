#include "read/layout/proven_totals.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "read/layout/amounts.hpp"
#include "read/layout/total_label.hpp"
#include "table/number.hpp"
#include "table/words.hpp"
#include "words/missing.hpp"
#include "words/totals.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kProvingColumns = 24;
constexpr std::size_t kLeadingColumns = 3;
constexpr std::size_t kTrialRows = 12;

// The digits that must agree. There is one way to sum a whole table, but as many runs within it as it has rows.
constexpr double kDigitsOfWholeTotal = 3.5;
constexpr double kDigitsOfDoubt = 1.5;
constexpr double kDigitsOfPartTotal = 4.5;
// What a row gains if it has no label, or one such as "All", and if its numbers are SUM formulas.
constexpr double kDigitsOfLabel = 3;
constexpr double kDigitsOfFormula = 10;

// The numbers of one column, each read when it is first needed.
class AmountColumn {
 public:
  AmountColumn(const RowBlock& rows, const RowList& listed, std::uint32_t column)
      : rows_(rows), listed_(listed), column_(column) {
    std::array<std::size_t, 2> read{};
    std::size_t filled = 0;
    for (std::size_t nth = 0; nth < listed.size(); nth += 1 + listed.size() / kTrialRows) {
      const auto amounts = read_amounts(text(nth));
      filled += amounts[0] || amounts[1] || is_wording(text(nth)) || is_dated(cell_type(text(nth)));
      for (std::size_t reading = 0; reading < 2; ++reading) read[reading] += amounts[reading].has_value();
      size += std::abs(amounts[0].value_or(amounts[1].value_or(Amount())).value);
    }
    reading_ = read[1] > read[0] ? 1 : 0;
    is_numeric = read[reading_] * 2 > filled;
  }

  std::string_view text(std::size_t nth) const { return trim(rows_.cell(listed_[nth], column_)); }

  // 0 for a cell that is no number.
  const Amount& operator[](std::size_t nth) {
    amounts_.resize(listed_.size());
    std::optional<Amount>& amount = amounts_[nth];
    if (amount) return *amount;
    const std::string_view cell = text(nth);
    const bool is_whole = simple_number_type(cell) == ValueType::integer;
    return amount.emplace(is_whole ? Amount{numeric_value(cell).value_or(0)}
                                   : read_amounts(cell)[reading_].value_or(Amount()));
  }

  bool is_numeric = false;
  double size = 0;

 private:
  const RowBlock& rows_;
  const RowList& listed_;
  std::uint32_t column_;
  std::size_t reading_ = 0;
  std::vector<std::optional<Amount>> amounts_;
};

// Trailing zeros agree by habit, not by chance.
double agreeing_digits(const Amount& total, double sum, double scale) {
  double unit = total.unit;
  while (std::fmod(std::round(total.value / unit), 10) == 0 && unit < std::abs(total.value)) unit *= 10;
  return std::max(0.0, std::log10(scale / std::max(unit, 4 * std::abs(total.value - sum))));
}

class TotalProver {
 public:
  TotalProver(const RowBlock& rows, const RowList& listed, const std::vector<std::uint32_t>& columns,
              const std::function<bool(std::uint32_t)>& has_sum_formula)
      : listed_(listed), has_sum_formula_(has_sum_formula), is_total_(listed.size()), stays_(listed.size()) {
    for (std::size_t at = 0; at < std::min(columns.size(), kProvingColumns); ++at)
      columns_.emplace_back(rows, listed, columns[at]);
    // Numbers in the first column are years or ids.
    columns_.front().is_numeric = false;
    for (AmountColumn& column : columns_) {
      if (column.is_numeric) leaders_.push_back(&column);
    }
    std::ranges::stable_sort(leaders_, std::greater(), &AmountColumn::size);
    leaders_.resize(std::min(leaders_.size(), kLeadingColumns));
  }

  // The inner totals are found first, so that an outer one meets only what they sum.
  ProvenTotals run() && {
    const std::size_t last = listed_.size() - 1;
    for (std::size_t nth = 2; nth < last; ++nth) try_part(nth, -1);
    for (std::size_t nth = last - 2; nth > 0; --nth) try_part(nth, 1);
    try_whole(0);
    try_part(0, 1);
    try_whole(last);
    try_part(last, -1);
    ProvenTotals result;
    for (std::size_t nth = 0; nth <= last; ++nth) {
      if (is_total_[nth]) (stays_[nth] ? result.doubtful : result.totals).push_back(listed_[nth]);
    }
    return result;
  }

 private:
  using Run = std::vector<std::size_t>;

  // A total has one label at most. Its other texts are blank, or its group's.
  std::optional<double> label_digits(std::size_t nth, std::size_t neighbour) const {
    std::vector<std::string_view> own;
    for (const AmountColumn& column : columns_) {
      const std::string_view text = column.text(nth);
      if (!column.is_numeric && !text.empty() && text != column.text(neighbour)) own.push_back(text);
    }
    const bool is_named_total =
        std::ranges::any_of(own, [](std::string_view text) { return heads_a_total(split_words(text)); });
    if (!is_named_total && !own.empty() && cell_type(own.front()) != ValueType::text) return std::nullopt;
    // A name may come with its code.
    const auto is_name = [](std::string_view text) {
      return text.size() > 5 && (is_wording(text) || is_dated(cell_type(text)));
    };
    if (own.size() > 3 || std::ranges::count_if(own, is_name) > 1) return std::nullopt;
    const bool lacks_label =
        own.empty() && columns_.front().text(nth).empty() && !columns_.front().text(neighbour).empty();
    return (has_sum_formula_(listed_[nth]) ? kDigitsOfFormula : 0) +
           ((is_named_total && own.size() == 1) || lacks_label ? kDigitsOfLabel : 0) +
           (own.empty() && !lacks_label ? -kDigitsOfLabel : 0);
  }

  // The digits in which the row is the run's sum; none unless most of its numbers are. Across a whole table, a number
  // among those of the run may be a rate, and counts neither way. Nor does one over withheld figures.
  double proving_digits(std::size_t nth, const Run& run, bool is_whole) {
    std::vector<double> shares;
    std::size_t agreeing = 0;
    std::size_t differing = 0;
    double digits = 0;
    for (AmountColumn& column : columns_) {
      const Amount total = column.is_numeric ? column[nth] : Amount();
      if (total.value == 0) continue;
      Moments terms;
      for (const std::size_t other : run) {
        if (column[other].value != 0) terms.add(column[other].value);
      }
      const double sum = terms.mean() * static_cast<double>(terms.count());
      if (terms.count() == 0 || !is_sum_of(total, sum, terms.count())) {
        const auto is_withheld = [&](std::size_t other) {
          return is_withheld_mark(column.text(other)) || is_withheld_letter(column.text(other));
        };
        if (total.value > sum && std::ranges::any_of(run, is_withheld)) continue;
        differing += !is_whole || !(total.value >= terms.low() && total.value <= terms.high());
        continue;
      }
      ++agreeing;
      // A column that is a multiple of another proves nothing more.
      const double share = terms.spread() / terms.mean();
      const auto is_same_share = [&](double other) { return std::abs(share - other) <= 0.002 * std::abs(share); };
      if (terms.count() == 1 || std::ranges::any_of(shares, is_same_share)) continue;
      shares.push_back(share);
      // Where the run may end anywhere, a sum meets a number once in as many tries as its terms are large.
      digits += agreeing_digits(total, sum, std::abs(is_whole ? sum : terms.mean()));
    }
    return agreeing >= 2 * differing ? digits : 0;
  }

  // The nearest rows in one direction whose numbers in a column come to this row's.
  Run run_that_sums(AmountColumn& column, std::size_t nth, int way) const {
    const Amount total = column[nth];
    Run run;
    double sum = 0;
    for (std::size_t other = nth + way; other < listed_.size() && sum < total.value; other += way) {
      if (is_total_[other]) continue;
      if (column[other].value < 0 || column[other].value > total.value) break;
      run.push_back(other);
      sum += column[other].value;
      if (run.size() > 1 && is_sum_of(total, sum, run.size())) return run;
    }
    return {};
  }

  // From the top, or from the total before it.
  bool is_whole_group(const Run& upwards) const {
    return upwards.back() == 0 || (is_total_[upwards.back() - 1] && !stays_[upwards.back() - 1]);
  }

  bool is_nameless(std::size_t nth) const {
    return std::ranges::all_of(columns_, [&](const AmountColumn& column) {
      return column.is_numeric || column.text(nth).empty() || total_label(column.text(nth)).kind >= TotalKind::bare;
    });
  }

  void try_part(std::size_t nth, int way) {
    const double needed = kDigitsOfPartTotal + std::log10(static_cast<double>(listed_.size()));
    for (AmountColumn* column : leaders_) {
      const Run run = is_total_[nth] ? Run() : run_that_sums(*column, nth, way);
      const std::optional<double> gained = run.empty() ? std::nullopt : label_digits(nth, run.front());
      if (!gained) continue;
      const bool closes_group = way < 0 && is_whole_group(run);
      const bool follows_total = closes_group && run.back() > 0;
      const double digits = proving_digits(nth, run, closes_group);
      is_total_[nth] = digits > 0 && digits + *gained >= (follows_total ? kDigitsOfWholeTotal : needed);
      if (is_total_[nth]) stays_[nth] = !(way < 0 ? *gained > 0 || closes_group : is_nameless(nth));
    }
  }

  void try_whole(std::size_t nth) {
    Run run;
    for (std::size_t other = 0; other < listed_.size(); ++other) {
      if (other != nth && !is_total_[other]) run.push_back(other);
    }
    if (is_total_[nth] || run.size() < 2) return;
    const std::optional<double> gained = label_digits(nth, nth == 0 ? run.front() : run.back());
    const auto adds_up = [&](AmountColumn* column) {
      double sum = 0;
      for (const std::size_t other : run) sum += (*column)[other].value;
      return sum != 0 && is_sum_of((*column)[nth], sum, run.size());
    };
    if (!gained || std::ranges::none_of(leaders_, adds_up)) return;
    const double digits = proving_digits(nth, run, true);
    stays_[nth] = digits == 0 || digits + *gained < kDigitsOfWholeTotal;
    is_total_[nth] = !stays_[nth] || (digits >= kDigitsOfDoubt && run.size() > 2);
  }

  const RowList& listed_;
  const std::function<bool(std::uint32_t)>& has_sum_formula_;
  std::vector<AmountColumn> columns_;
  std::vector<AmountColumn*> leaders_;  // The columns of the largest numbers, in which runs are looked for.
  std::vector<bool> is_total_;
  std::vector<bool> stays_;
};

}  // namespace

ProvenTotals prove_totals(const RowBlock& rows, const RowList& listed, const std::vector<std::uint32_t>& columns,
                          const std::function<bool(std::uint32_t row)>& has_sum_formula) {
  if (listed.size() < 3 || columns.size() < 2) return {};
  return TotalProver(rows, listed, columns, has_sum_formula).run();
}

bool outweighs(const RowBlock& rows, std::size_t row, const RowList& others) {
  const auto amount = [&](std::size_t line, std::size_t column) {
    const auto amounts = read_amounts(trim(rows.cell(line, column)));
    return std::abs(amounts[0].value_or(amounts[1].value_or(Amount())).value);
  };
  std::size_t numbers = 0;
  std::size_t larger = 0;
  for (std::size_t column = 1; column < std::min(rows.width(row), kProvingColumns); ++column) {
    const double own = amount(row, column);
    double sum = 0;
    for (auto other = others.begin(); other != others.end() && sum < own; ++other)
      sum += *other == row ? 0 : amount(*other, column);
    numbers += own > 0;
    larger += sum > 0 && sum < own;
  }
  return larger > 0 && larger * 2 >= numbers;
}

}  // namespace autoprep
