#include "read/layout/totals.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "read/layout/amounts.hpp"
#include "table/value.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kSummedColumns = 40;
constexpr std::size_t kLabelColumns = 6;
constexpr std::size_t kGroupStarts = 64;

}  // namespace

struct TotalFinder::Candidate {
  bool is_possible = false;
  TotalLabel label;
  std::size_t label_at = 0;
  std::vector<std::string_view> cells;
};

TotalFinder::TotalFinder(const std::vector<std::uint32_t>& columns)
    : columns_(columns.begin(), columns.begin() + std::min(columns.size(), kSummedColumns)),
      sums_{std::vector<double>(2 * columns_.size())},
      starts_{sums_},
      previous_(columns_.size()) {}

// A row may be a total if it has a label, or closes the table and starts blank.
TotalFinder::Candidate TotalFinder::examine(const RowBlock& rows, std::uint32_t row, bool is_last) const {
  Candidate candidate;
  for (std::size_t at = 0; at < std::min(columns_.size(), kLabelColumns) && !candidate.is_possible; ++at) {
    candidate.label = total_label(rows.cell(row, columns_[at]));
    candidate.label_at = at;
    candidate.is_possible = candidate.label.kind != TotalKind::none;
  }
  if (!candidate.is_possible) {
    candidate.label_at = 0;
    candidate.is_possible = is_last && is_blank(rows.cell(row, columns_.front()));
  }
  if (!candidate.is_possible) return candidate;
  for (const std::uint32_t column : columns_) candidate.cells.push_back(trim(rows.cell(row, column)));
  return candidate;
}

void TotalFinder::add(const RowBlock& rows, std::uint32_t row) {
  ++sums_.rows;
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    const std::string_view cell = trim(rows.cell(row, columns_[at]));
    if (cell.empty()) continue;
    previous_[at] = cell;
    const auto amounts = read_amounts(cell);
    for (std::size_t reading = 0; reading < 2; ++reading) {
      sums_.values[2 * at + reading] += amounts[reading].value_or(Amount{}).value;
    }
  }
}

// A total repeats its group's names at most. A row with a town or a date of its own is a record.
bool TotalFinder::has_own_text(const Candidate& candidate) const {
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    const std::string_view cell = candidate.cells[at];
    if (at == candidate.label_at || cell.empty() || cell == previous_[at]) continue;
    if (total_label(cell).kind >= TotalKind::bare) continue;
    if (at < candidate.label_at || is_wording(cell) || is_dated(cell_type(cell))) return true;
  }
  return false;
}

// The weaker the label, the more the numbers have to prove.
bool TotalFinder::adds_up(const Candidate& candidate, const Sums& start) const {
  const std::uint64_t rows = sums_.rows - start.rows;
  std::size_t numbers = 0;
  std::size_t matches = 0;
  double largest = 0;
  for (std::size_t at = candidate.label_at + 1; at < columns_.size(); ++at) {
    const auto amounts = read_amounts(candidate.cells[at]);
    bool is_number = false;
    bool is_match = false;
    for (std::size_t reading = 0; reading < 2; ++reading) {
      const Amount amount = amounts[reading].value_or(Amount{});
      const double sum = sums_.values[2 * at + reading] - start.values[2 * at + reading];
      is_number |= amount.value != 0;
      if (amount.value == 0 || !is_sum_of(amount, sum, rows)) continue;
      is_match = true;
      largest = std::max(largest, std::abs(amount.value) / amount.unit);
    }
    numbers += is_number ? 1 : 0;
    matches += is_match ? 1 : 0;
  }
  if (matches == 0) return false;
  const bool names_group =
      candidate.label.kind == TotalKind::qualified && std::ranges::any_of(previous_, [&](const std::string& value) {
        return fold_accents(value) == candidate.label.rest;
      });
  if (names_group || candidate.label.kind >= TotalKind::bare) return rows > 1 || matches * 2 > numbers;
  return rows > 1 && matches * 3 >= numbers * 2 && (matches > 2 || largest >= 100);
}

bool TotalFinder::is_total(const Candidate& candidate) const {
  if (candidate.label.kind == TotalKind::grand)
    return std::ranges::any_of(candidate.cells, [](auto cell) { return is_numeric(cell_type(cell)); });
  return std::ranges::any_of(starts_, [&](const Sums& start) { return adds_up(candidate, start); });
}

// A total of rows that were filtered out, or that came before those added up here.
bool TotalFinder::outweighs_data(const Candidate& candidate) const {
  for (std::size_t at = candidate.label_at + 1; at < columns_.size() && sums_.rows > 2; ++at) {
    const auto amounts = read_amounts(candidate.cells[at]);
    for (std::size_t reading = 0; reading < 2; ++reading) {
      const double sum = sums_.values[2 * at + reading];
      if (sum != 0 && amounts[reading].value_or(Amount{}).value / sum > 0.95) return true;
    }
  }
  return false;
}

std::vector<RowVerdict> TotalFinder::judge(const RowBlock& rows, const RowList& listed, bool ends_table) {
  std::vector<RowVerdict> verdicts(listed.size(), RowVerdict::data);
  std::size_t added = 0;
  // Statistics often put the total first.
  std::optional<Candidate> opening;
  Sums after_opening;
  for (std::size_t nth = 0; nth < listed.size(); ++nth) {
    const bool is_last = ends_table && nth + 1 == listed.size();
    const Candidate candidate = examine(rows, listed[nth], is_last);
    if (!candidate.is_possible) continue;
    // Most tables have no candidate, and are spared the adding.
    for (; added < nth; ++added) add(rows, listed[added]);
    if (has_own_text(candidate)) continue;
    const bool is_labelled_end = is_last && candidate.label.kind >= TotalKind::bare;
    if (is_total(candidate) || (is_labelled_end && outweighs_data(candidate))) {
      verdicts[nth] = RowVerdict::subtotal;
      ++added;
      if (starts_.size() > kGroupStarts) starts_.erase(starts_.begin() + 1);
      starts_.push_back(sums_);
    } else if (is_labelled_end && columns_.size() > 1) {
      verdicts[nth] = RowVerdict::doubtful;
    } else if (ends_table && sums_.rows == 0 && candidate.label.kind == TotalKind::bare) {
      opening = candidate;
      add(rows, listed[added++]);
      after_opening = sums_;
    }
  }
  for (; (!ends_table || opening) && added < listed.size(); ++added) add(rows, listed[added]);
  if (opening && sums_.rows > 2 && adds_up(*opening, after_opening)) verdicts.front() = RowVerdict::subtotal;
  for (std::size_t end = listed.size(); ends_table && end > 0 && verdicts[end - 1] != RowVerdict::data; --end) {
    if (verdicts[end - 1] == RowVerdict::subtotal) verdicts[end - 1] = RowVerdict::closing_total;
  }
  return verdicts;
}

}  // namespace autoprep
