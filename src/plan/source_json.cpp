#include "plan/source_json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "plan/dialect_json.hpp"
#include "read/formats/formats.hpp"

namespace autoprep {
namespace {

// In the order of the enumeration.
const std::vector<std::string> kDateOrderNames{"ymd", "dmy", "mdy"};

std::vector<std::string> value_type_names() {
  std::vector<std::string> names;
  for (int type = 0; type <= static_cast<int>(ValueType::time); ++type) {
    names.emplace_back(type_name(static_cast<ValueType>(type)));
  }
  return names;
}

SourceJson mark_to_json(const HeaderMark& mark) {
  SourceJson json{{"row", mark.row}, {"cells", mark.cells}};
  put_unless_default(json, "like_above", mark.like_above);
  put_unless_default(json, "like_below", mark.like_below);
  return json;
}

std::optional<HeaderMark> read_mark(const std::optional<SourceFields>& fields) {
  if (!fields) return std::nullopt;
  HeaderMark mark;
  fields->read("row", mark.row);
  fields->read("cells", mark.cells);
  fields->read("like_above", mark.like_above);
  fields->read("like_below", mark.like_below);
  return mark;
}

SourceJson range_to_json(const TableRange& range) {
  SourceJson json{{"first_row", range.cells.first_row}, {"first_column", range.cells.first_column}};
  if (range.cells.last_row != TableRange::kToTheEnd) json["last_row"] = range.cells.last_row;
  if (range.cells.last_column != TableRange::kToTheEnd) json["last_column"] = range.cells.last_column;
  if (range.header) json["header"] = mark_to_json(*range.header);
  if (range.next_header) json["next_header"] = mark_to_json(*range.next_header);
  if (!range.title.empty()) json["title"] = range.title;
  return json;
}

TableRange read_range(const SourceFields& fields) {
  TableRange range{.header = read_mark(fields.inner("header")), .next_header = read_mark(fields.inner("next_header"))};
  fields.read("title", range.title);
  fields.read("first_row", range.cells.first_row);
  fields.read("first_column", range.cells.first_column);
  fields.read("last_row", range.cells.last_row);
  fields.read("last_column", range.cells.last_column);
  if (range.cells.last_row < range.cells.first_row) fields.refuse("last_row", "at least its first row");
  if (range.cells.last_column < range.cells.first_column) fields.refuse("last_column", "at least its first column");
  return range;
}

}  // namespace

SourceJson source_to_json(const Source& source) {
  SourceJson json{{"path", source.path}, {"format", source.format}};
  put_unless_default(json, "gzipped", source.gzipped);
  put_unless_default(json, "sheet", source.sheet);
  put_unless_default(json, "table", source.table);
  if (source.is_delimited()) {
    write_dialect(source.dialect, json);
  }
  if (source.range) json["range"] = range_to_json(*source.range);
  put_unless_default(json, "skip_rows", source.layout.skip_rows);
  if (source.layout.header_rows != 1) json["header_rows"] = source.layout.header_rows;
  put_unless_default(json, "header_levels", source.layout.header_levels);
  put_unless_default(json, "unnamed_columns", source.layout.unnamed_columns);
  put_unless_default(json, "blank_columns", source.layout.blank_columns);
  put_unless_default(json, "subtotals", source.layout.subtotals);
  put_unless_default(json, "total_row", source.layout.total_row);
  put_unless_default(json, "footnotes", source.layout.footnotes);
  if (const auto& note = source.layout.first_note) json["first_note"] = {{"text", note->text}, {"rows", note->rows}};
  put_unless_default(json, "proven_totals", source.layout.proven_totals);
  put_unless_default(json, "rule_lines", source.layout.rule_lines);
  put_unless_default(json, "comment_lines", source.layout.comment_lines);
  put_unless_default(json, "regular", source.regular);
  put_unless_default(json, "plain_body", source.plain_body);
  put_unless_default(json, "notes", source.notes);
  return json;
}

Source source_from_json(const SourceJson& json) {
  const SourceFields fields(json, "source");
  Source source;
  fields.read("path", source.path);
  source.format = format_of(source.path).name;
  fields.read_name("format", format_names(), source.format);
  fields.read("gzipped", source.gzipped);
  fields.read("sheet", source.sheet);
  fields.read("table", source.table);
  source.dialect = read_dialect(fields);
  fields.read("skip_rows", source.layout.skip_rows);
  fields.read("header_rows", source.layout.header_rows);
  fields.read("unnamed_columns", source.layout.unnamed_columns);
  fields.read("subtotals", source.layout.subtotals);
  fields.read("total_row", source.layout.total_row);
  fields.read("footnotes", source.layout.footnotes);
  if (const auto note = fields.inner("first_note")) {
    FirstNote& first = source.layout.first_note.emplace();
    note->read("text", first.text);
    note->read("rows", first.rows);
  }
  fields.read("proven_totals", source.layout.proven_totals);
  fields.read("rule_lines", source.layout.rule_lines);
  fields.read("comment_lines", source.layout.comment_lines);
  fields.read("header_levels", source.layout.header_levels);
  fields.read("blank_columns", source.layout.blank_columns);
  if (const auto range = fields.inner("range")) source.range = read_range(*range);
  fields.read("regular", source.regular);
  fields.read("plain_body", source.plain_body);
  fields.read("notes", source.notes);
  if (source.path.empty()) fields.refuse("path", "the file's path in the project");
  if (source.layout.header_rows > limits::kHeaderRows)
    fields.refuse("header_rows", "at most " + with_commas(limits::kHeaderRows));
  if (std::ranges::any_of(source.layout.unnamed_columns, [](auto column) { return column >= limits::kColumns; })) {
    fields.refuse("unnamed_columns", "below " + with_commas(limits::kColumns));
  }
  return source;
}

SourceJson column_to_json(const ColumnSpec& column) {
  const ValueFormat& format = column.format;
  SourceJson json{{"name", column.name}, {"type", type_name(format.type)}};
  if (!format.plain) json["plain"] = false;
  if (format.decimal != '.') json["decimal"] = std::string(1, format.decimal);
  if (format.date_order != DateOrder::ymd) {
    json["date_order"] = kDateOrderNames[static_cast<std::size_t>(format.date_order)];
  }
  put_unless_default(json, "ambiguous", format.ambiguous);
  put_unless_default(json, "missing", format.missing);
  put_unless_default(json, "currency", format.currency);
  put_unless_default(json, "percent", format.percent);
  put_unless_default(json, "pattern", format.pattern);
  put_unless_default(json, "serials", format.serials);
  put_unless_default(json, "flags", format.flags);
  put_unless_default(json, "digits", format.digits);
  put_unless_default(json, "flags_of", column.flags_of);
  put_unless_default(json, "levels", column.levels);
  return json;
}

ColumnSpec column_from_json(const SourceJson& json) {
  static const std::vector<std::string> type_names = value_type_names();
  const SourceFields fields(json, "column");
  ColumnSpec column;
  fields.read("name", column.name);
  fields.read_choice("type", type_names, column.format.type);
  fields.read("plain", column.format.plain);
  fields.read("decimal", column.format.decimal);
  fields.read_choice("date_order", kDateOrderNames, column.format.date_order);
  fields.read("ambiguous", column.format.ambiguous);
  fields.read("missing", column.format.missing);
  fields.read("currency", column.format.currency);
  fields.read("percent", column.format.percent);
  fields.read("pattern", column.format.pattern);
  fields.read("serials", column.format.serials);
  fields.read("flags", column.format.flags);
  fields.read("digits", column.format.digits);
  fields.read("flags_of", column.flags_of);
  fields.read("levels", column.levels);
  if (column.name.empty()) fields.refuse("name", "given");
  if (column.format.decimal != '.' && column.format.decimal != ',') fields.refuse("decimal", "a point or a comma");
  return column;
}

}  // namespace autoprep
