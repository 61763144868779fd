#include "read/formats/formats.hpp"

#include <algorithm>
#include <map>

#include "read/formats/delimited/delimited.hpp"
#include "read/formats/json/json.hpp"
#include "read/formats/ods/ods.hpp"
#include "read/formats/sqlite/sqlite.hpp"
#include "read/formats/xls/xls.hpp"
#include "read/formats/xlsx/xlsx.hpp"
#include "read/io/file_names.hpp"

namespace autoprep {
namespace {

// Tables that can't be read, and what to convert them to.
const std::map<std::string, std::string> kConversions{
    {".xlsb", ".xlsx"}, {".numbers", ".xlsx"}, {".parquet", "CSV"}, {".orc", "CSV"}, {".feather", "CSV"},
    {".avro", "CSV"},   {".mdb", "CSV"},       {".accdb", "CSV"},   {".dbf", "CSV"}, {".sas7bdat", "CSV"},
    {".sav", "CSV"},    {".dta", "CSV"},       {".duckdb", "CSV"}};

}  // namespace

const std::vector<FileFormat>& file_formats() {
  using Parts = FileFormat::Parts;
  static const std::vector<FileFormat> formats{
      {kDelimited,
       "CSV, TSV",
       {".csv", ".tsv", ".txt", ".tab", ".psv"},
       Parts::none,
       list_delimited_parts,
       open_delimited_part,
       is_text_document},
      {"xlsx", "Excel", {".xlsx", ".xlsm"}, Parts::sheets, list_xlsx_parts, open_xlsx_part},
      {"xls", "", {".xls"}, Parts::sheets, list_xls_parts, open_xls_part, nullptr, "", is_text_named_xls},
      {"ods", "OpenDocument (.ods)", {".ods"}, Parts::sheets, list_ods_parts, open_ods_part},
      {"sqlite",
       "SQLite",
       {".sqlite", ".sqlite3", ".db", ".db3"},
       Parts::tables,
       list_sqlite_parts,
       open_sqlite_part,
       is_other_database,
       "-wal"},
      {"json", "JSON", {".json"}, Parts::none, list_json_parts, open_json_part, is_own_json},
      {"json_lines", "", {".jsonl", ".ndjson"}, Parts::none, list_json_lines_parts, open_json_part},
  };
  return formats;
}

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const FileFormat& format : file_formats()) names.emplace_back(format.name);
  return names;
}

const FileFormat& format_named(std::string_view name) {
  const std::vector<FileFormat>& formats = file_formats();
  return formats.at(std::ranges::find(formats, name, &FileFormat::name) - formats.begin());
}

const FileFormat* format_by_extension(const std::filesystem::path& file) {
  const std::string extension = table_extension(file);
  for (const FileFormat& format : file_formats()) {
    if (std::ranges::count(format.extensions, extension) > 0) return &format;
  }
  return nullptr;
}

const FileFormat& format_of(const std::filesystem::path& file) {
  const FileFormat* format = format_by_extension(file);
  return format == nullptr ? format_named(kDelimited) : *format;
}

const FileFormat& format_by_content(const std::filesystem::path& file) {
  const FileFormat& format = format_of(file);
  return format.is_delimited_text != nullptr && format.is_delimited_text(file) ? format_named(kDelimited) : format;
}

std::string_view conversion_for(const std::filesystem::path& file) {
  const auto conversion = kConversions.find(table_extension(file));
  return conversion == kConversions.end() ? std::string_view() : conversion->second;
}

}  // namespace autoprep
