#include "read/project/odd_cells.hpp"

#include <algorithm>
#include <functional>

#include "base/phrases.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "read/grid/cells.hpp"
#include "table/flags.hpp"
#include "words/missing.hpp"

namespace autoprep {
namespace {

using CellTexts = std::vector<std::string_view>;

// Most text columns show at once that they are wording.
bool may_be_values(const Column& column) {
  constexpr Code kTried = 24;
  const Code end = std::min<std::size_t>(column.dictionary().size(), kTried);
  std::size_t valued = 0;
  for (Code code = 1; code < end; ++code) {
    const std::string_view text = split_flag(trim(column.dictionary()[code])).value;
    valued += cell_type(text) != ValueType::text;
  }
  return valued > 0 && valued * 3 >= end - 1;
}

CellTexts distinct_texts(const Column& column) {
  CellTexts texts;
  for (Code code = 1; code < column.dictionary().size(); ++code) texts.push_back(trim(column.dictionary()[code]));
  return texts;
}

struct FlaggedReading {
  std::size_t position = 0;
  ValueFormat format;
  bool is_sure = false;  // The letters can hardly be units, or parts of house numbers.
};

std::optional<FlaggedReading> read_flagged(const Column& raw, const FormatOptions& options) {
  CellTexts values = distinct_texts(raw);
  std::size_t flagged = 0;
  bool only_signs = true;
  for (std::string_view& text : values) {
    const FlaggedText parts = split_flag(text);
    flagged += !parts.flag.empty();
    only_signs &= parts.flag.empty() || !is_letter(parts.flag.front()) || !is_ascii(parts.flag.front()) ||
                  parts.flag == "p" || parts.flag == "e";
    text = parts.value;
  }
  ValueFormat format = flagged == 0 ? ValueFormat() : infer_format(values, options);
  if (!is_numeric(format.type)) return std::nullopt;
  format.flags = true;
  format.plain = false;
  const bool is_amount = format.type == ValueType::number || !format.missing.empty() ||
                         std::ranges::any_of(values, [](std::string_view text) { return text.size() > 4; });
  return FlaggedReading{0, format, (is_amount || only_signs) && flagged * 4 <= values.size() * 3};
}

}  // namespace

std::optional<ValueFormat> dates_with_serials(const Column& raw, const FormatOptions& options) {
  constexpr double kDaysBeyond = 731;
  if (!may_be_values(raw)) return std::nullopt;
  CellTexts dates = distinct_texts(raw);
  const auto serials = std::stable_partition(dates.begin(), dates.end(), std::not_fn(is_date_serial));
  const CellTexts numbers(serials, dates.end());
  dates.erase(serials, dates.end());
  ValueFormat format = numbers.empty() ? ValueFormat() : infer_format(dates, options);
  if (!is_dated(format.type)) return std::nullopt;
  format.serials = true;
  format.plain = false;
  format.pattern.clear();
  std::string scratch;
  const auto day_of = [&](std::string_view text) {
    return numeric_value(plain_value(text, format, scratch).value_or("")).value_or(kUnknown);
  };
  Moments days;
  for (const std::string_view text : dates) days.add(day_of(text));
  const auto is_near = [&](std::string_view text) {
    return day_of(text) > days.low() - kDaysBeyond && day_of(text) < days.high() + kDaysBeyond;
  };
  return std::ranges::all_of(numbers, is_near) ? std::optional(format) : std::nullopt;
}

void find_flagged_numbers(const std::vector<Column>& raw, const FormatOptions& options,
                          std::vector<ValueFormat>& formats) {
  std::vector<FlaggedReading> found;
  for (std::size_t at = 0; at < raw.size(); ++at) {
    auto reading =
        formats[at].type == ValueType::text && may_be_values(raw[at]) ? read_flagged(raw[at], options) : std::nullopt;
    if (!reading) continue;
    reading->position = at;
    found.push_back(std::move(*reading));
  }
  // A whole year may be provisional, so one sure column speaks for the others.
  if (std::ranges::none_of(found, &FlaggedReading::is_sure)) return;
  for (const FlaggedReading& reading : found) formats[reading.position] = reading.format;
}

Column flags_column(const Column& raw, ColumnSpec spec) {
  ColumnBuilder builder;
  for (std::size_t row = 0; row < raw.size(); ++row) builder.add(split_flag(trim(raw[row])).flag);
  return std::move(builder).finish(std::move(spec));
}

std::optional<std::string> odd_cells_note(const Column& column, const FormatOptions& options) {
  constexpr double kFewCells = 0.05;
  constexpr std::size_t kShownCells = 5;
  if (column.type() != ValueType::text || !may_be_values(column)) return std::nullopt;
  const CellTexts texts = distinct_texts(column);
  std::vector<std::size_t> uses(texts.size() + 1);
  for (const Code code : column.codes()) ++uses[code];
  for (const auto fits : {is_numeric, is_dated}) {
    CellTexts values;
    std::vector<std::string> odd;
    std::size_t odd_rows = 0;
    for (std::size_t nth = 0; nth < texts.size(); ++nth) {
      if (fits(cell_type(texts[nth])) || spells_missing(texts[nth]) || texts[nth].empty()) {
        values.push_back(texts[nth]);
      } else if (odd_rows += uses[nth + 1]; odd.size() < kShownCells) {
        odd.push_back(excerpt(texts[nth]));
      }
    }
    // One odd cell is worth a word in a short table too.
    const std::size_t filled = column.size() - uses[kMissing];
    const bool are_few = ratio(odd_rows, filled) < kFewCells || (odd_rows == 1 && filled > kShownCells);
    if (odd_rows == 0 || !are_few || !fits(infer_format(values, options).type)) continue;
    return "Column " + in_quotes(column.name()) + " stays text because of " + counted(odd_rows, "cell") +
           " among its " + (fits == is_numeric ? "numbers" : "dates") + ": " + join_texts(odd, ", ") +
           (values.size() + odd.size() < texts.size() ? " and more." : ".");
  }
  return std::nullopt;
}

}  // namespace autoprep
