#include "read/project/compact_dates.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "table/overlap.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

constexpr std::string_view kDateNameWords = " date day dt datum tag fecha dia data jour giorno dato dag yyyymmdd ymd ";

ValueFormat compact_format(const Column& column) {
  return {.type = ValueType::date, .plain = false, .missing = column.spec.format.missing, .pattern = kCompactDate};
}

bool holds_compact_dates(const Column& column) {
  constexpr std::size_t kTellingMonths = 3;
  if (column.type() != ValueType::integer || !column.spec.format.plain || column.sketch) return false;
  const ValueFormat format = compact_format(column);
  std::set<std::string_view> months;
  std::string scratch;
  for (Code code = 1; code < column.dictionary().size(); ++code) {
    const std::string_view text = column.dictionary()[code];
    if (text < "1900" || text > "2100" || !plain_value(text, format, scratch)) return false;
    months.insert(text.substr(0, 6));
  }
  const Name name(column.name());
  return !months.empty() && !name.marks_key &&
         (has_one_of(name.words, kDateNameWords) || months.size() >= kTellingMonths);
}

}  // namespace

void settle_compact_dates(std::vector<LoadedTable>& tables) {
  std::vector<Column*> dates;
  std::vector<const Column*> numbers;
  for (LoadedTable& loaded : tables) {
    for (Column& column : loaded.table.columns) {
      if (holds_compact_dates(column)) {
        dates.push_back(&column);
      } else if (column.type() == ValueType::integer) {
        numbers.push_back(&column);
      }
    }
  }
  const auto joins_numbers = [&](const Column* column) {
    return std::ranges::any_of(numbers, [&](const Column* other) {
      const Overlap overlap = measure_overlap(*column, *other);
      return std::max(overlap.containment, overlap.coverage) >= 0.5;
    });
  };
  for (auto kept = dates.begin(); (kept = std::ranges::find_if(dates, joins_numbers)) != dates.end();
       dates.erase(kept)) {
    numbers.push_back(*kept);
  }
  for (Column* column : dates) *column = respell(*column, compact_format(*column));
}

}  // namespace autoprep
