#include "read/project/like_tables.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace autoprep {
namespace {

bool has_date_order(const Column& column) {
  return is_dated(column.type()) && column.spec.format.date_order != DateOrder::ymd;
}

// 5 May reads the same either way, and so shows nothing.
bool has_day_unlike_month(const Column& plain) {
  for (Code code = 1; code < plain.dictionary().size(); ++code) {
    const std::string_view date = plain.dictionary()[code];
    if (date.size() >= std::string_view("2023-04-03").size() && date.substr(5, 2) != date.substr(8, 2)) return true;
  }
  return false;
}

bool shows_spelling(const Column& column, const Source& source) {
  const ValueFormat& format = column.spec.format;
  if (format.ambiguous) return false;
  if (has_date_order(column)) return has_day_unlike_month(column);
  return format.type == ValueType::number && (source.is_delimited() || !format.plain);
}

const LoadedTable* witness_for(const Column& column, const Table& own, const std::vector<LoadedTable>& tables) {
  const auto found = std::ranges::find_if(tables, [&](const LoadedTable& other) {
    const std::optional<std::size_t> at = other.table.find(column.name());
    if (!at) return false;
    const Column& namesake = other.table.columns[*at];
    const auto is_shared = [&](const Column& each) { return other.table.find(each.name()).has_value(); };
    return is_dated(namesake.type()) == is_dated(column.type()) && shows_spelling(namesake, other.source) &&
           std::ranges::count_if(own.columns, is_shared) + 1 >=
               std::max(std::ssize(own.columns), std::ssize(other.table.columns));
  });
  return found == tables.end() ? nullptr : &*found;
}

void read_like(LoadedTable& loaded, std::size_t position, const Table& witness) {
  Column& column = loaded.table.columns[position];
  const ValueFormat& shown = witness.at(column.name()).spec.format;
  ValueFormat format = column.spec.format;
  const bool are_dates = is_dated(format.type);
  const Column& raw = loaded.undecided.at(position);
  if (are_dates) format.date_order = shown.date_order;
  if (!are_dates && format.decimal != shown.decimal) format = infer_format(raw, {.decimal = shown.decimal});
  if (format != column.spec.format) column = respell(raw, format);
  column.spec.format.ambiguous = false;
  const std::string reading = are_dates              ? "dates were read " + date_order_words(shown.date_order)
                              : shown.decimal == ',' ? "numbers were read with a decimal comma"
                                                     : "numbers were read with a decimal point";
  loaded.source.notes.push_back("Column " + in_quotes(column.name()) + ": ambiguous " + reading + ", as in " +
                                in_quotes(witness.name) + "; " + (are_dates ? "--date-order" : "--decimal") +
                                " sets the other.");
}

}  // namespace

void settle_by_like_tables(std::vector<LoadedTable>& tables) {
  for (LoadedTable& loaded : tables) {
    for (std::size_t i = 0; i < loaded.table.columns.size(); ++i) {
      Column& column = loaded.table.columns[i];
      const bool is_undecided = loaded.undecided.contains(i) && !column.spec.format.flags;
      if (!is_undecided && (!has_date_order(column) || has_day_unlike_month(column))) continue;
      const LoadedTable* witness = witness_for(column, loaded.table, tables);
      if (witness == nullptr) continue;
      if (is_undecided) {
        read_like(loaded, i, witness->table);
      } else {
        // Its values stay, but the next file is read like this one.
        column.spec.format.date_order = witness->table.at(column.name()).spec.format.date_order;
      }
    }
  }
}

}  // namespace autoprep
