#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "read/formats/json/records.hpp"

// The lists within a JSON object, named by their keys: "reply.orders".
namespace autoprep {

struct JsonList {
  std::string path;
  JsonRecords::Item kind = JsonRecords::Item::other;  // That of the first item.
  bool is_mixed = false;
  std::uint64_t values = 0;
  std::vector<std::string> names;  // What it lists, if its key says that they are columns.

  bool has_records() const { return kind != JsonRecords::Item::other; }
  std::string_view key() const { return std::string_view(path).substr(path.rfind('.') + 1); }
};

struct JsonOutline {
  // Those that the object gives a list of rows, as in {"columns": [...], "data": [[...]]}. Empty if it gives none.
  std::vector<std::string> column_names(std::string_view path) const;
  // The lists that are tables. None if the object is more likely settings or a document.
  std::vector<JsonList> tables() const;

  std::vector<JsonList> lists;  // Those of records or of names.
  std::uint64_t other_values = 0;
  bool has_settings_key = false;
};

// Both go on from just inside the object. The first reads it to its end.
JsonOutline outline_json_object(JsonRecords& records);
bool enter_json_path(JsonRecords& records, std::string_view path);

}  // namespace autoprep
