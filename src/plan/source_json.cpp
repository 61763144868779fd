#include "plan/source_json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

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

}  // namespace

SourceJson source_to_json(const Source& source) {
  if (source.range) throw std::logic_error("a plan of version 1 has no field for a range");
  SourceJson json{{"path", source.path}, {"format", source.format}};
  put_unless_default(json, "gzipped", source.gzipped);
  put_unless_default(json, "sheet", source.sheet);
  put_unless_default(json, "table", source.table);
  if (source.is_delimited()) {
    write_dialect(source.dialect, json);
  }
  put_unless_default(json, "skip_rows", source.layout.skip_rows);
  if (source.layout.header_rows != 1) json["header_rows"] = source.layout.header_rows;
  put_unless_default(json, "unnamed_columns", source.layout.unnamed_columns);
  put_unless_default(json, "subtotals", source.layout.subtotals);
  put_unless_default(json, "total_row", source.layout.total_row);
  put_unless_default(json, "footnotes", source.layout.footnotes);
  put_unless_default(json, "regular", source.regular);
  put_unless_default(json, "notes", source.notes);
  return json;
}

Source source_from_json(const SourceJson& json) {
  constexpr std::uint32_t kMostHeaderRows = 10;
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
  fields.read("regular", source.regular);
  fields.read("notes", source.notes);
  if (source.path.empty()) fields.refuse("path", "the file's path in the project");
  if (source.layout.header_rows > kMostHeaderRows)
    fields.refuse("header_rows", "at most " + with_commas(kMostHeaderRows));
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
  if (column.name.empty()) fields.refuse("name", "given");
  if (column.format.decimal != '.' && column.format.decimal != ',') fields.refuse("decimal", "a point or a comma");
  return column;
}

}  // namespace autoprep
