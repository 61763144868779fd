// Tables about the same years, days or things, of which each covers another stretch.

#include <chrono>

#include "table/date.hpp"
#include "table/profile.hpp"
#include "train/generate/undo.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kFewestKeys = 12;

// The table's own first column if that names its rows, or else invented years or days.
Column span_key(const Table& table, Random& random) {
  namespace chrono = std::chrono;
  const Column& own = table.columns.front();
  if (own.size() >= kFewestKeys && is_unique(own) && (is_label(own) || is_dated(own.type()) || holds_years(own)))
    return own;
  const bool is_yearly = random.chance(0.5);
  const int last_year = static_cast<int>(random.between(2010, 2025));
  Cells cells(random.between(kFewestKeys, is_yearly ? 80 : 900));
  for (std::size_t row = 0; row < cells.size(); ++row) {
    if (is_yearly) {
      cells[row] = std::to_string(last_year + 1 + row - cells.size());
    } else {
      append_day(chrono::sys_days(chrono::year(last_year) / 1 / 1) + chrono::days(row), cells[row]);
    }
  }
  return column_of(
      is_yearly ? random.one_of({"Year", "year", "Jahr", "Season"}) : random.one_of({"Date", "date", "Day"}), cells);
}

}  // namespace

std::optional<Example> invent_spans(const Example& source, const Table& table, Random& random) {
  Positions measures = columns_where(table, is_measure);
  std::erase(measures, 0);
  if (measures.size() < 2) return std::nullopt;
  random.shuffle(measures);
  const Column key = span_key(table, random);
  const std::size_t tables = std::min(random.between(2, 3), measures.size());
  const std::size_t width = std::min(random.between(1, 4), measures.size() / tables);
  Example example{{}, {source.truth.repository}, source.fold};
  for (std::size_t i = 0; i < tables; ++i) {
    // All hold the middle third.
    const Positions span = positions_between(random.below(key.size() / 3), key.size() - random.below(key.size() / 3));
    std::vector<std::uint32_t> keys(span.begin(), span.end());
    const bool is_long = i > 0 && random.chance(0.3);
    for (std::size_t more = is_long ? 3 * span.size() : 0; more > 0; --more)
      keys.push_back(keys[random.below(span.size())]);
    std::vector<std::uint32_t> rows(keys.size());
    for (std::uint32_t& row : rows) row = static_cast<std::uint32_t>(random.below(table.rows()));
    Table part{table.columns[measures[i * width]].name(), {key.take(keys)}};
    for (std::size_t at = i * width; at < (i + 1) * width; ++at)
      part.columns.push_back(table.columns[measures[at]].take(rows));
    if (unique_names(part.column_names()) != part.column_names()) return std::nullopt;
    if (i > 0)
      example.truth.joins.push_back({{part.name, {key.name()}}, {example.tables[0].name, {key.name()}}, !is_long});
    put_table(example, std::move(part));
  }
  for (auto& [name, truth] : example.truth.tables) truth.judges_reshaping = false;
  return example;
}

}  // namespace autoprep
