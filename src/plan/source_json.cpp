#include "plan/source_json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/formats/formats.hpp"

namespace autoprep {
namespace {

using SourceJson = nlohmann::ordered_json;

// In the order of the enumeration.
const std::vector<std::string> kDateOrderNames{"ymd", "dmy", "mdy"};

std::vector<std::string> value_type_names() {
  std::vector<std::string> names;
  for (int type = 0; type <= static_cast<int>(ValueType::time); ++type) {
    names.emplace_back(type_name(static_cast<ValueType>(type)));
  }
  return names;
}

// Reads an object's fields into their places, and leaves the place of an absent one alone.
class SourceFields {
 public:
  SourceFields(const SourceJson& json, std::string owner) : json_(json), owner_(std::move(owner)) {
    if (!json.is_object()) throw InputError("a " + owner_ + " must be an object.");
  }

  [[noreturn]] void refuse(const char* key, const std::string& expected) const {
    throw InputError("a " + owner_ + "'s " + in_quotes(key) + " must be " + expected + ".");
  }

  template <typename Value>
  void read(const char* key, Value& place) const {
    if (const auto field = json_.find(key); field != json_.end()) convert(key, *field, place);
  }

  // Returns the name's position.
  std::size_t read_name(const char* key, const std::vector<std::string>& names, std::string& place) const {
    read(key, place);
    const auto found = std::ranges::find(names, place);
    if (found == names.end()) refuse(key, "one of " + join_texts(names, ", "));
    return found - names.begin();
  }

  template <typename Enum>
  void read_choice(const char* key, const std::vector<std::string>& names, Enum& place) const {
    std::string name = names[static_cast<std::size_t>(place)];
    place = static_cast<Enum>(read_name(key, names, name));
  }

 private:
  void convert(const char* key, const SourceJson& field, std::string& place) const {
    if (!field.is_string()) refuse(key, "text");
    place = field.get<std::string>();
  }
  void convert(const char* key, const SourceJson& field, char& place) const {
    if (!field.is_string() || field.get<std::string>().size() != 1) refuse(key, "one ASCII character");
    place = field.get<std::string>().front();
  }
  void convert(const char* key, const SourceJson& field, bool& place) const {
    if (!field.is_boolean()) refuse(key, "true or false");
    place = field.get<bool>();
  }
  void convert(const char* key, const SourceJson& field, std::uint32_t& place) const {
    if (!field.is_number_integer() || field.get<std::uint64_t>() > UINT32_MAX) refuse(key, "a whole number from 0 up");
    place = field.get<std::uint32_t>();
  }
  template <typename Item>
  void convert(const char* key, const SourceJson& field, std::vector<Item>& place) const {
    if (!field.is_array()) refuse(key, "a list");
    for (const SourceJson& item : field) convert(key, item, place.emplace_back());
  }

  const SourceJson& json_;
  std::string owner_;
};

template <typename Value>
void put_unless_default(SourceJson& json, const char* key, const Value& value) {
  if (value != Value{}) json[key] = value;
}

}  // namespace

SourceJson source_to_json(const Source& source) {
  if (source.range) throw std::logic_error("a plan of version 1 has no field for a range");
  SourceJson json{{"path", source.path}, {"format", source.format}};
  put_unless_default(json, "gzipped", source.gzipped);
  put_unless_default(json, "sheet", source.sheet);
  put_unless_default(json, "table", source.table);
  if (source.is_delimited()) {
    json["encoding"] = source.dialect.encoding;
    put_unless_default(json, "encoding_set", source.dialect.encoding_set);
    json["delimiter"] = std::string(1, source.dialect.delimiter);
    put_unless_default(json, "backslash_escapes", source.dialect.backslash_escapes);
    put_unless_default(json, "spaced", source.dialect.spaced);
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
  fields.read("encoding", source.dialect.encoding);
  fields.read("encoding_set", source.dialect.encoding_set);
  fields.read("delimiter", source.dialect.delimiter);
  fields.read("backslash_escapes", source.dialect.backslash_escapes);
  fields.read("spaced", source.dialect.spaced);
  fields.read("skip_rows", source.layout.skip_rows);
  fields.read("header_rows", source.layout.header_rows);
  fields.read("unnamed_columns", source.layout.unnamed_columns);
  fields.read("subtotals", source.layout.subtotals);
  fields.read("total_row", source.layout.total_row);
  fields.read("footnotes", source.layout.footnotes);
  fields.read("regular", source.regular);
  fields.read("notes", source.notes);
  if (source.path.empty()) fields.refuse("path", "the file's path in the project");
  if (!can_delimit(source.dialect.delimiter)) fields.refuse("delimiter", "a tab or a punctuation mark");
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
