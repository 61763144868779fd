#include "read/formats/json/json.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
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

bool next_json_record(JsonRecords& records, const FieldVisitor& visit) {
  const JsonItem item = records.next(visit);
  if (item == JsonItem::other) throw InputError("a record is not an object like those before it. Mend or remove it.");
  return item == JsonItem::object;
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
  explicit JsonTableReader(const std::filesystem::path& file) : records_(file) {
    const std::vector<bool> filled = find_fields(file);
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
      if (value.find('\0') != std::string_view::npos) throw InputError("a text holds \\u0000. Remove that character.");
      rows_.set(columns_[field], value);
    };
    naming_json_line(records_, [&] {
      for (fields_.start_record(); !rows_.is_full() && next_json_record(records_, add_cell); fields_.start_record()) {
        rows_.end_row(records_.bytes_read());
      }
    });
    return rows_.take();
  }

 private:
  // For each field, whether it ever has a value.
  std::vector<bool> find_fields(const std::filesystem::path& file) {
    std::vector<bool> filled;
    const FieldVisitor note_field = [&](const std::string& name, std::string_view value) {
      const std::size_t field = fields_.number(name);
      if (field == filled.size()) filled.push_back(false);
      if (!value.empty()) filled[field] = true;
    };
    JsonRecords records(file);
    naming_json_line(records, [&] {
      for (fields_.start_record(); next_json_record(records, note_field);) fields_.start_record();
    });
    return filled;
  }

  JsonRecords records_;
  JsonFields fields_;
  std::vector<std::size_t> columns_;  // By field.
  RowAssembler rows_;
};

bool holds_json_table(JsonRecords& records, bool named_as_lines) {
  // A .json file may hold lines too, but one object alone is more likely settings than a row.
  const bool one_is_enough = records.is_array() || named_as_lines;
  if (records.next({}) == JsonItem::object && (one_is_enough || records.next({}) == JsonItem::object)) return true;
  // A broken file is an error, whatever it was meant to hold.
  while (records.next({}) != JsonItem::end) continue;
  return false;
}

FileParts json_parts(const std::filesystem::path& file, bool named_as_lines) {
  JsonRecords records(file);
  if (naming_json_line(records, [&] { return holds_json_table(records, named_as_lines); })) {
    return {.parts = {{.has_header = true}}};
  }
  return {.notes = {"skipped, since it is neither an array of objects nor one object a line."}};
}

}  // namespace

FileParts list_json_parts(const std::filesystem::path& file) { return json_parts(file, false); }

FileParts list_json_lines_parts(const std::filesystem::path& file) { return json_parts(file, true); }

OpenPart open_json_part(const std::filesystem::path& file, const Source& /*source*/) {
  return part_from_rows(std::make_unique<JsonTableReader>(file));
}

bool is_own_json(const std::filesystem::path& file) {
  std::string start = file_start(file);
  // A shell may have saved the plan as UTF-16.
  std::erase_if(start, [](char c) { return c <= ' '; });
  return fold_case(without_extension(file.filename()).string()) == "autoprep" ||
         start.find(R"("format":"autoprep-)") != std::string::npos;
}

}  // namespace autoprep
