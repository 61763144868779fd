#include "read/project/date_order.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

using DayKeys = std::vector<KeyHash>;

struct KnownDates {
  const Table* table = nullptr;
  ColumnSpec spec;
  DayKeys days;
};

// Sorted and distinct. A timestamp counts as its day.
DayKeys day_keys(const Column& plain) {
  constexpr std::size_t kDateLength = std::string_view("2023-04-03").size();
  DayKeys days;
  for (Code code = 1; code < plain.dictionary().size(); ++code) {
    days.push_back(hash_text(plain.dictionary()[code].substr(0, kDateLength)));
  }
  std::ranges::sort(days);
  days.erase(std::unique(days.begin(), days.end()), days.end());
  return days;
}

double share_found(const DayKeys& days, const DayKeys& among) {
  const auto found = std::ranges::count_if(days, [&](KeyHash day) { return std::ranges::binary_search(among, day); });
  return ratio(found, std::min(days.size(), among.size()));
}

std::vector<KnownDates> known_dates(const std::vector<LoadedTable>& tables) {
  std::vector<KnownDates> known;
  for (const LoadedTable& loaded : tables) {
    for (const Column& column : loaded.table.columns) {
      if (is_dated(column.type()) && !column.spec.format.ambiguous) {
        known.push_back({&loaded.table, column.spec, day_keys(column)});
      }
    }
  }
  return known;
}

Column read_in_order(const Column& raw, ValueFormat format, DateOrder order) {
  format.date_order = order;
  return respell(raw, format);
}

struct DateWitness {
  const KnownDates* dates = nullptr;
  DateOrder order = DateOrder::dmy;
  double margin = 0;
};

DateWitness best_witness(const Table& table, const Column& day_first, const Column& month_first,
                         const std::vector<KnownDates>& known) {
  // Below any real difference between the two readings.
  constexpr double kSpellingMargin = 1e-9;
  const DayKeys as_dmy = day_keys(day_first);
  const DayKeys as_mdy = day_keys(month_first);
  DateWitness best;
  for (const KnownDates& other : known) {
    if (other.table == &table) continue;
    const double dmy = share_found(as_dmy, other.days);
    const double mdy = share_found(as_mdy, other.days);
    if (std::max(dmy, mdy) < 0.6) continue;
    DateWitness witness{&other, dmy > mdy ? DateOrder::dmy : DateOrder::mdy, std::abs(dmy - mdy)};
    if (dmy == mdy && other.spec.format.date_order != DateOrder::ymd) {
      witness = {&other, other.spec.format.date_order, kSpellingMargin};
    }
    if (witness.margin > best.margin) best = witness;
  }
  return best;
}

}  // namespace

void settle_date_orders(std::vector<LoadedTable>& tables) {
  if (std::ranges::all_of(tables, [](const LoadedTable& loaded) { return loaded.undecided.empty(); })) return;
  const std::vector<KnownDates> known = known_dates(tables);
  for (LoadedTable& loaded : tables) {
    for (const auto& [position, raw] : loaded.undecided) {
      Column& column = loaded.table.columns[position];
      if (!is_dated(column.type()) || !column.spec.format.ambiguous) continue;
      const Column day_first = read_in_order(raw, column.spec.format, DateOrder::dmy);
      const Column month_first = read_in_order(raw, column.spec.format, DateOrder::mdy);
      const DateWitness witness = best_witness(loaded.table, day_first, month_first, known);
      if (witness.dates == nullptr) continue;
      if (witness.order != column.spec.format.date_order)
        column = witness.order == DateOrder::dmy ? day_first : month_first;
      column.spec.format.ambiguous = false;
      loaded.source.notes.push_back("Column " + in_quotes(column.name()) + ": ambiguous dates were read " +
                                    date_order_words(witness.order) + ", to agree with " +
                                    in_quotes(witness.dates->spec.name) + " of " +
                                    in_quotes(witness.dates->table->name) + "; --date-order sets the other.");
    }
  }
}

}  // namespace autoprep
