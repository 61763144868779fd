#include "read/formats/sqlite/sqlite.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/formats/companion.hpp"
#include "read/formats/sqlite/database.hpp"
#include "read/grid/row_assembler.hpp"
#include "read/io/byte_stream.hpp"
#include "read/io/file_names.hpp"

namespace autoprep {
namespace {

// `kinds` is a list in SQL. Views and virtual tables are programs, which might never end.
std::vector<std::string> names_of_kind(const SqliteDatabase& database, const std::string& kinds) {
  return database.list("SELECT name FROM pragma_table_list WHERE schema = 'main' AND type IN (" + kinds +
                       ") AND name NOT LIKE 'sqlite\\_%' ESCAPE '\\' ORDER BY name");
}

// A declaration may spell a name in another letter case. Empty if there is none such.
std::string declared_name(std::string_view wanted, const std::vector<std::string>& names) {
  const auto found = std::ranges::find_if(
      names, [&](const std::string& name) { return std::ranges::equal(name, wanted, {}, to_lower, to_lower); });
  return found == names.end() ? "" : *found;
}

// Spells the columns as the table's header will; false if one doesn't exist.
bool resolve_columns(const SqliteDatabase& database, const std::string& table, std::vector<std::string>& columns) {
  const auto names = database.list("SELECT name FROM pragma_table_xinfo(?1)", table);
  for (std::string& column : columns) column = collapse_space(declared_name(column, names));
  return std::ranges::count(columns, "") == 0;
}

std::vector<DeclaredKey> foreign_keys(const SqliteDatabase& database, const std::string& table,
                                      const std::vector<std::string>& tables) {
  std::map<std::string, DeclaredKey> by_id;
  auto rows =
      database.query(R"(SELECT id, "table", "from", "to" FROM pragma_foreign_key_list(?1) ORDER BY seq)", table);
  while (rows.step()) {
    DeclaredKey& key = by_id[std::string(rows.text(0))];
    key.to_table = declared_name(rows.text(1), tables);
    key.columns.emplace_back(rows.text(2));
    if (!rows.text(3).empty()) key.to_columns.emplace_back(rows.text(3));
  }
  std::vector<DeclaredKey> keys;
  for (auto& [id, key] : by_id) {
    if (key.to_table.empty()) continue;
    if (key.to_columns.empty()) {
      key.to_columns = database.list("SELECT name FROM pragma_table_info(?1) WHERE pk > 0 ORDER BY pk", key.to_table);
    }
    if (key.columns.size() == key.to_columns.size() && resolve_columns(database, table, key.columns) &&
        resolve_columns(database, key.to_table, key.to_columns)) {
      keys.push_back(std::move(key));
    }
  }
  return keys;
}

SqliteQuery select_all(const SqliteDatabase& database, const std::string& table) {
  const std::vector<std::string> tables = names_of_kind(database, "'table'");
  if (std::ranges::count(tables, table) == 0) {
    throw InputError("there is no table " + in_quotes(table) + "." + suggest_name(table, tables));
  }
  // Through an index, the rows would come in another order.
  return database.query(database.list(R"(SELECT printf('SELECT * FROM "%w" NOT INDEXED', ?1))", table).at(0));
}

class SqliteTableReader : public RowReader {
 public:
  SqliteTableReader(const std::filesystem::path& file, const std::string& table)
      : database_(file), query_(select_all(database_, table)) {
    std::error_code ignored;
    stored_bytes_ = std::filesystem::file_size(file, ignored);
    const std::uint64_t pending_bytes = std::filesystem::file_size(companion_file(file, "-wal"), ignored);
    if (!ignored) stored_bytes_ += pending_bytes;
    for (int column = 0; column < query_.columns(); ++column) rows_.set(column, query_.name(column));
    rows_.end_row(stored_bytes_);
  }

  RowBlock next() override {
    try {
      for (; !rows_.is_full() && !ended_; ++row_) {
        ended_ = !query_.step();
        if (ended_) break;
        for (int column = 0; column < query_.columns(); ++column) rows_.set(column, query_.text(column));
        rows_.end_row(stored_bytes_);
      }
    } catch (const InputError& error) {
      throw InputError("row " + std::to_string(row_) + ": " + error.what());
    }
    return rows_.take();
  }

 private:
  SqliteDatabase database_;
  SqliteQuery query_;
  RowAssembler rows_;
  std::uint64_t stored_bytes_ = 0;
  std::uint64_t row_ = 1;
  bool ended_ = false;
};

}  // namespace

FileParts list_sqlite_parts(const std::filesystem::path& file) {
  const SqliteDatabase database(file);
  const std::vector<std::string> tables = names_of_kind(database, "'table'");
  FileParts found;
  for (const std::string& table : tables) {
    found.parts.push_back({.table = table, .has_header = true, .declared_keys = foreign_keys(database, table, tables)});
  }
  for (const std::string& name : names_of_kind(database, "'view', 'virtual'")) {
    found.notes.push_back(in_quotes(name) + ": skipped, since it is a view or a virtual table.");
  }
  if (tables.empty()) found.notes.emplace_back("skipped, since the database has no table.");
  return found;
}

OpenPart open_sqlite_part(const std::filesystem::path& file, const Source& source) {
  return part_from_rows(std::make_unique<SqliteTableReader>(file, source.table));
}

bool is_other_database(const std::filesystem::path& file) {
  if (table_extension(file) != ".db") return false;
  const std::string start = file_start(file);
  return !start.empty() && !start.starts_with("SQLite format 3");
}

}  // namespace autoprep
