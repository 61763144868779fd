#include "read/formats/json/json.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/formats/json/lists.hpp"
#include "read/formats/json/records.hpp"
#include "read/grid/row_assembler.hpp"
#include "read/io/file_names.hpp"

namespace autoprep {
namespace {

using JsonItem = JsonRecords::Item;

template <typename Read>
auto naming_json_line(const JsonRecords& records, Read read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError("line " + std::to_string(records.line()) + ": " + error.what());
  }
}

bool next_json_record(JsonRecords& records, JsonItem kind, const FieldVisitor& visit) {
  const JsonItem item = records.next(visit);
  if (item == kind || item == JsonItem::end) return item == kind;
  throw InputError(std::string("a record is not an ") + (kind == JsonItem::array ? "array" : "object") +
                   " like those before it. Mend or remove it.");
}

std::string_view json_cell(std::string_view value) {
  if (value.find('\0') != std::string_view::npos) throw InputError("a text holds \\u0000. Remove that character.");
  return value;
}

// Where a table's records are, and what they are.
struct JsonTable {
  std::filesystem::path file;
  std::string path;  // Of its key, if it has one.
  bool is_lines = false;
  JsonItem kind = JsonItem::object;

  // Just before the first record.
  JsonRecords open() const {
    JsonRecords records(file);
    if (path.empty()) {
      if (!is_lines) records.enter_list();
    } else if (!naming_json_line(records, [&] { return records.enter_object() && enter_json_path(records, path); })) {
      throw InputError("the file has no list under that key. Export it as before, or make a new plan.");
    }
    return records;
  }
};

JsonTable locate_json_table(const std::filesystem::path& file, const std::string& path) {
  JsonTable table{file, path};
  JsonRecords records = table.open();
  naming_json_line(records, [&] {
    table.kind = records.next({});
    if (!path.empty() || table.kind != JsonItem::other) return;
    // A list of plain values is a row if more follow it.
    for (JsonItem item = table.kind; records.is_in_list(); table.is_lines = item == JsonItem::array)
      item = records.next({});
    if (table.is_lines) table.kind = JsonItem::array;
  });
  return table;
}

// Numbers the fields of all records as they first appear. A name that one record repeats gets a further number.
class JsonFields {
 public:
  void start_record() {
    ++record_;
    expected_ = 0;
  }

  std::size_t number(const std::string& name) {
    // Most records list their fields alike.
    const bool as_expected = expected_ < fields_.size() && !fields_[expected_].is_repeat && names_[expected_] == name;
    std::size_t at = as_expected ? expected_ : find_or_add(name, name);
    Field& field = fields_[at];
    field.uses = std::exchange(field.last_record, record_) == record_ ? field.uses + 1 : 1;
    if (field.uses > 1) at = find_or_add(name + '\xFF' + std::to_string(field.uses), name);
    expected_ = at + 1;
    return at;
  }

  const std::vector<std::string>& names() const { return names_; }

 private:
  std::size_t find_or_add(const std::string& key, const std::string& name) {
    const auto [found, is_new] = numbers_.try_emplace(key, names_.size());
    if (!is_new) return found->second;
    name_bytes_ += name.size();
    if (names_.size() == limits::kColumns || name_bytes_ > limits::kRowBytes) {
      throw InputError("the records have more fields than the limit of " + counted(limits::kColumns, "column") +
                       ", or names of more than " + std::to_string(limits::kRowBytes >> 20) + " MB. Leave some out.");
    }
    names_.push_back(name);
    fields_.push_back({.is_repeat = key != name});
    return found->second;
  }

  struct Field {
    bool is_repeat = false;
    std::uint64_t last_record = 0;
    std::size_t uses = 0;  // In that record.
  };
  std::vector<std::string> names_;
  std::vector<Field> fields_;
  std::unordered_map<std::string, std::size_t> numbers_;
  std::size_t name_bytes_ = 0;
  std::size_t expected_ = 0;
  std::uint64_t record_ = 0;
};

// Reads the file twice, since the last record may bring a new column.
class JsonTableReader : public RowReader {
 public:
  explicit JsonTableReader(const JsonTable& table) : records_(table.open()) {
    const std::vector<bool> filled = find_fields(table);
    const std::vector<std::string>& names = fields_.names();
    std::vector<std::string> sorted = names;
    std::ranges::sort(sorted);
    std::size_t width = 0;
    for (std::size_t field = 0; field < names.size(); ++field) {
      // A null in place of a nested object is no column of its own.
      const auto inner = std::ranges::lower_bound(sorted, names[field] + '.');
      columns_.push_back(width);
      if (filled[field] || inner == sorted.end() || !inner->starts_with(names[field] + '.')) {
        rows_.set(width++, names[field]);
      }
    }
    rows_.end_row(0);
  }

  RowBlock next() override {
    const FieldVisitor add_cell = [&](const std::string& name, std::string_view value) {
      const std::size_t field = fields_.number(name);
      if (field >= columns_.size()) throw InputError("the file changed while it was read. Run the command again.");
      rows_.set(columns_[field], json_cell(value));
    };
    naming_json_line(records_, [&] {
      while (!rows_.is_full() && !ended_) {
        fields_.start_record();
        ended_ = !next_json_record(records_, JsonItem::object, add_cell);
        if (!ended_) rows_.end_row(records_.bytes_read());
      }
    });
    return rows_.take();
  }

 private:
  // For each field, whether it ever has a value.
  std::vector<bool> find_fields(const JsonTable& table) {
    std::vector<bool> filled;
    const FieldVisitor note_field = [&](const std::string& name, std::string_view value) {
      const std::size_t field = fields_.number(name);
      if (field == filled.size()) filled.push_back(false);
      if (!value.empty()) filled[field] = true;
    };
    JsonRecords records = table.open();
    naming_json_line(records, [&] {
      for (fields_.start_record(); next_json_record(records, JsonItem::object, note_field);) fields_.start_record();
    });
    return filled;
  }

  JsonRecords records_;
  JsonFields fields_;
  std::vector<std::size_t> columns_;  // By field.
  RowAssembler rows_;
  bool ended_ = false;
};

// Reads records that are arrays, after a row of `names` unless that is empty.
class JsonRowsReader : public RowReader {
 public:
  JsonRowsReader(const JsonTable& table, const std::vector<std::string>& names) : records_(table.open()) {
    for (std::size_t column = 0; column < names.size(); ++column) rows_.set(column, json_cell(names[column]));
    if (!names.empty()) rows_.end_row(0);
  }

  RowBlock next() override {
    std::size_t column = 0;
    const FieldVisitor add_cell = [&](const std::string& /*name*/, std::string_view value) {
      if (column == limits::kColumns) {
        throw InputError("a row is wider than the limit of " + counted(limits::kColumns, "column") + ". Shorten it.");
      }
      rows_.set(column++, json_cell(value));
    };
    naming_json_line(records_, [&] {
      for (; !rows_.is_full() && !ended_; column = 0) {
        ended_ = !next_json_record(records_, JsonItem::array, add_cell);
        if (!ended_) rows_.end_row(records_.bytes_read());
      }
    });
    return rows_.take();
  }

 private:
  JsonRecords records_;
  RowAssembler rows_;
  bool ended_ = false;
};

FileParts json_parts_under_keys(const JsonOutline& outline) {
  FileParts found;
  const std::vector<JsonList> tables = outline.tables();
  if (tables.empty()) return found;
  for (const JsonList& list : tables) {
    found.parts.push_back({.table = list.path,
                           .has_header = list.kind == JsonItem::object || !outline.column_names(list.path).empty(),
                           .notes = {"Read the list under " + in_quotes(list.path) + " and no other value."}});
  }
  for (const JsonList& list : outline.lists) {
    if (!list.names.empty() || std::ranges::count(tables, list.path, &JsonList::path) > 0) continue;
    found.notes.push_back(in_quotes(list.path) + ": skipped, since " +
                          (list.is_mixed ? "its items are of different kinds." : "it only describes the data."));
  }
  return found;
}

FileParts find_json_parts(JsonRecords& records, const std::filesystem::path& file, bool named_as_lines) {
  if (records.enter_object()) {
    const JsonOutline outline = outline_json_object(records);
    // A .json file may hold lines too, but one object alone is more likely settings than a row.
    const JsonItem second = named_as_lines ? JsonItem::object : records.next({});
    if (second == JsonItem::object) return {.parts = {{.has_header = true}}};
    const std::string name = fold_case(file.filename().string());
    if (second == JsonItem::end && name != "package.json" && name != "composer.json") {
      return json_parts_under_keys(outline);
    }
  } else if (records.enter_list()) {
    const JsonItem first = records.next({});
    JsonItem item = first;
    while (first == JsonItem::other && records.is_in_list()) item = records.next({});
    if (first == JsonItem::object || item == JsonItem::array) {
      return {.parts = {{.has_header = first == JsonItem::object}}};
    }
  }
  // A broken file is an error, whatever it was meant to hold.
  while (records.next({}) != JsonItem::end) continue;
  return {};
}

FileParts json_parts(const std::filesystem::path& file, bool named_as_lines) {
  JsonRecords records(file);
  FileParts found = naming_json_line(records, [&] { return find_json_parts(records, file, named_as_lines); });
  if (found.parts.empty()) found.notes = {"skipped, since it holds no list of records, or is more likely settings."};
  return found;
}

std::vector<std::string> json_column_names(const JsonTable& table) {
  JsonRecords records(table.file);
  if (table.path.empty() || !records.enter_object()) return {};
  return naming_json_line(records, [&] { return outline_json_object(records).column_names(table.path); });
}

}  // namespace

FileParts list_json_parts(const std::filesystem::path& file) { return json_parts(file, false); }

FileParts list_json_lines_parts(const std::filesystem::path& file) { return json_parts(file, true); }

OpenPart open_json_part(const std::filesystem::path& file, const Source& source) {
  const JsonTable table = locate_json_table(file, source.table);
  // Even a list without rows may have the names of its columns.
  if (table.kind == JsonItem::array || table.kind == JsonItem::end) {
    return part_from_rows(std::make_unique<JsonRowsReader>(table, json_column_names(table)));
  }
  return part_from_rows(std::make_unique<JsonTableReader>(table));
}

bool is_own_json(const std::filesystem::path& file) {
  std::string start = file_start(file);
  // A shell may have saved the plan as UTF-16.
  std::erase_if(start, [](char c) { return c <= ' '; });
  return fold_case(without_extension(file.filename()).string()) == "autoprep" ||
         start.find(R"("format":"autoprep-)") != std::string::npos;
}

}  // namespace autoprep
