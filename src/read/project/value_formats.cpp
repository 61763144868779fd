#include "read/project/value_formats.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "read/project/odd_cells.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kNamedColumns = 8;

// The options with what the table's unambiguous columns agree on.
FormatOptions with_agreed_readings(FormatOptions options, const std::vector<ValueFormat>& formats,
                                   const Source& source) {
  std::set<char> decimals;
  std::set<DateOrder> orders;
  for (const ValueFormat& format : formats) {
    if (format.ambiguous) continue;
    const bool shows_spelling = source.is_delimited() || !format.plain;
    if (format.type == ValueType::number && shows_spelling) decimals.insert(format.decimal);
    if (is_dated(format.type) && format.date_order != DateOrder::ymd) orders.insert(format.date_order);
  }
  if (decimals.size() == 1) options.likely_decimal = *decimals.begin();
  if (orders.size() == 1 && !options.date_order) options.date_order = *orders.begin();
  return options;
}

// For a column that is read for the first time.
ValueFormat first_format(const Column& raw, const Source& source, const FormatOptions& options) {
  const ValueFormat format = source_format(raw, source, options);
  return format.type == ValueType::text ? dates_with_serials(raw, options).value_or(format) : format;
}

std::string column_list(std::vector<std::string> names) {
  const std::size_t count = names.size();
  names.resize(std::min(count, kNamedColumns));
  return (count == 1 ? "Column " : "Columns ") + join_texts(names, ", ") +
         (count > names.size() ? " and " + with_commas(count - names.size()) + " more" : "");
}

void add_flag_columns(std::vector<Column>& columns, const std::vector<ValueFormat>& formats, Source& source) {
  std::vector<std::string> names(columns.size());
  std::ranges::transform(columns, names.begin(), &Column::name);
  std::vector<std::string> flagged;
  for (std::size_t at = 0; at < formats.size(); ++at) {
    if (!formats[at].flags) continue;
    flagged.push_back(in_quotes(names[at]));
    names.push_back(unused_name(names[at] + " flag", names));
    columns.push_back(flags_column(columns[at], {.name = names.back(), .flags_of = names[at]}));
  }
  if (flagged.empty()) return;
  source.notes.push_back(column_list(flagged) + ": the flags after the numbers were put in columns of their own.");
  source.regular = source.plain_body = false;
}

// Durations, and zeros in front that a column's one length doesn't explain.
bool may_need_cell_formats(const Column& column) {
  if (column.type() != ValueType::text || column.spec.format.digits > 0) return false;
  for (Code code = 1; code < column.dictionary().size(); ++code) {
    const std::string_view text = column.dictionary()[code];
    if (text.size() < 2 || text.find_first_not_of("0123456789:- ") != std::string_view::npos) continue;
    if (cell_type(text) != ValueType::time && (text.front() == '0' || std::ranges::count(text, ':') == 2)) return true;
  }
  return false;
}

std::string other_reading(const ValueFormat& format) {
  if (is_dated(format.type)) {
    const bool is_day_first = format.date_order == DateOrder::dmy;
    return "dates were read " + date_order_words(format.date_order) + "; --date-order " +
           (is_day_first ? "mdy reads them month first." : "dmy reads them day first.");
  }
  return format.decimal == ',' ? "numbers were read with a decimal comma; --decimal point reads them the other way."
                               : "numbers were read with a decimal point; --decimal comma reads them the other way.";
}

}  // namespace

FormatOptions format_options(const Source& source, const ReadOverrides& overrides) {
  const bool is_continental = source.is_delimited() && source.dialect.delimiter == ';';
  return {overrides.decimal, overrides.date_order, is_continental ? ',' : '.'};
}

ValueFormat source_format(const Column& raw, const Source& source, const FormatOptions& options) {
  if (!source.is_delimited()) {
    // The typed numbers of a workbook or database come plain, whatever its text cells use.
    ValueFormat typed = infer_format(raw, {.decimal = '.', .withheld_marks = options.withheld_marks});
    if (typed.plain && is_numeric(typed.type)) return typed;
  }
  return infer_format(raw, options);
}

UndecidedColumns make_plain(std::vector<Column>& columns, Source& source, const ReadOverrides& overrides) {
  const FormatOptions options = format_options(source, overrides);
  std::vector<ValueFormat> formats(columns.size());
  parallel_for(columns.size(), [&](std::size_t at) { formats[at] = first_format(columns[at], source, options); });

  const FormatOptions agreed = with_agreed_readings(options, formats, source);
  UndecidedColumns undecided;
  for (std::size_t at = 0; at < columns.size(); ++at) {
    if (!formats[at].ambiguous) continue;
    undecided.emplace(at, columns[at]);
    if (agreed.likely_decimal == options.likely_decimal && agreed.date_order == options.date_order) continue;
    formats[at] = first_format(columns[at], source, agreed);
    formats[at].ambiguous = true;
  }
  find_flagged_numbers(columns, agreed, formats);
  add_flag_columns(columns, formats, source);
  parallel_for(formats.size(), [&](std::size_t at) { columns[at] = respell(columns[at], formats[at]); });
  if (!source.is_delimited() && std::ranges::any_of(columns, may_need_cell_formats)) source.plain_body = false;
  for (const Column& column : columns) {
    if (auto note = odd_cells_note(column, agreed)) source.notes.push_back(std::move(*note));
    if (column.spec.format.serials) {
      source.notes.push_back("Column " + in_quotes(column.name()) +
                             ": bare numbers among its dates were read as Excel's serial days.");
    }
  }
  return undecided;
}

std::vector<std::string> ambiguity_notes(const std::vector<ColumnSpec>& columns) {
  std::map<std::string, std::vector<std::string>> names_by_reading;
  for (const ColumnSpec& column : columns) {
    if (column.format.ambiguous) names_by_reading[other_reading(column.format)].push_back(in_quotes(column.name));
  }
  std::vector<std::string> notes;
  notes.reserve(names_by_reading.size());
  for (const auto& [reading, names] : names_by_reading) notes.push_back(column_list(names) + ": ambiguous " + reading);
  return notes;
}

std::string date_order_words(DateOrder order) {
  return order == DateOrder::dmy ? "day first" : order == DateOrder::mdy ? "month first" : "year first";
}

}  // namespace autoprep
