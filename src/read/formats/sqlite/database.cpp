#include "read/formats/sqlite/database.hpp"

#include <sqlite3.h>

#include <array>
#include <charconv>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/shared_library.hpp"
#include "base/text.hpp"
#include "read/formats/companion.hpp"
#include "read/io/encoding.hpp"

namespace autoprep {
namespace {

const SharedLibrary& sqlite_library() {
  static const SharedLibrary library{AUTOPREP_LIBRARY_NAME, AUTOPREP_LIBRARY_PATH};
  return library;
}

// Each place looks its function up once, as some are called for every cell.
#define SQLITE(function)                                                               \
  [] {                                                                                 \
    static auto* const found = sqlite_library().find<decltype(::function)>(#function); \
    return found;                                                                      \
  }()

constexpr int kBusyMilliseconds = 2000;

[[noreturn]] void fail_with_sqlite_error(sqlite3* database) {
  const std::string cause = std::string(" (") + SQLITE(sqlite3_errmsg)(database) + "). ";
  switch (SQLITE(sqlite3_errcode)(database)) {
    case SQLITE_NOTADB:
      throw InputError("the file is not a SQLite database, or is encrypted. Save a copy without a password.");
    case SQLITE_BUSY:
      throw InputError("the database is locked. Close the program that is writing to it.");
    case SQLITE_TOOBIG:
      throw InputError("a cell is longer than the limit of " + std::to_string(limits::kCellBytes >> 20) +
                       " MB. Shorten or remove it.");
    case SQLITE_CORRUPT:
      throw InputError("the database is damaged or cut off" + cause + "Copy it again, or try sqlite3's .recover.");
    default:
      throw InputError("the database can't be read" + cause + "Check that sqlite3 can open it.");
  }
}

void append_hexadecimal(char byte, std::string& out) {
  constexpr std::string_view kHexDigits = "0123456789abcdef";
  out += kHexDigits[static_cast<unsigned char>(byte) >> 4];
  out += kHexDigits[byte & 0xF];
}

// Even a reader makes files beside a database in WAL mode, unless it is told that nothing will change.
std::string database_uri(const std::filesystem::path& file) {
  std::string uri = "file:";
  for (const char byte : std::filesystem::absolute(file).string()) append_hexadecimal(byte, uri += '%');
  std::error_code ignored;
  const bool in_use = std::filesystem::exists(companion_file(file, "-wal"), ignored) ||
                      std::filesystem::exists(companion_file(file, "-journal"), ignored);
  return in_use ? uri : uri + "?immutable=1";
}

// The fewest digits that give the same double, where SQLite's own text has only 15.
void write_real(double value, std::string& out) {
  std::array<char, 48> buffer{};
  const bool extreme = std::abs(value) >= 1e21 || (value != 0 && std::abs(value) < 1e-12);
  const auto format = extreme ? std::chars_format::scientific : std::chars_format::fixed;
  out.assign(buffer.begin(), std::to_chars(buffer.begin(), buffer.end(), value, format).ptr);
  if (!extreme && out.find('.') == std::string::npos) out += ".0";
}

std::string_view checked_utf8(std::string_view text) {
  if (valid_utf8_length(text) == text.size()) return text;
  throw InputError("a text is not UTF-8, or holds a zero byte. Mend it, or export the table as CSV.");
}

}  // namespace

SqliteQuery::SqliteQuery(sqlite3* database, const std::string& sql, const std::string& parameter)
    : statement_(nullptr, SQLITE(sqlite3_finalize)) {
  sqlite3_stmt* statement = nullptr;
  if (SQLITE(sqlite3_prepare_v2)(database, sql.c_str(), -1, &statement, nullptr) != SQLITE_OK)
    fail_with_sqlite_error(database);
  statement_.reset(statement);
  if (SQLITE(sqlite3_bind_parameter_count)(statement) > 0) {
    SQLITE(sqlite3_bind_text)(statement, 1, SQLITE(sqlite3_mprintf)("%s", parameter.c_str()), -1, SQLITE(sqlite3_free));
  }
}

bool SqliteQuery::step() {
  const int result = SQLITE(sqlite3_step)(statement_.get());
  if (result != SQLITE_ROW && result != SQLITE_DONE)
    fail_with_sqlite_error(SQLITE(sqlite3_db_handle)(statement_.get()));
  return result == SQLITE_ROW;
}

int SqliteQuery::columns() const { return SQLITE(sqlite3_column_count)(statement_.get()); }

std::string_view SqliteQuery::name(int column) const {
  return checked_utf8(SQLITE(sqlite3_column_name)(statement_.get(), column));
}

std::string_view SqliteQuery::text(int column) {
  sqlite3_stmt* row = statement_.get();
  const int type = SQLITE(sqlite3_column_type)(row, column);
  if (type == SQLITE_FLOAT) {
    write_real(SQLITE(sqlite3_column_double)(row, column), scratch_);
    return scratch_;
  }
  const void* start =
      type == SQLITE_BLOB ? SQLITE(sqlite3_column_blob)(row, column) : SQLITE(sqlite3_column_text)(row, column);
  if (start == nullptr) return {};
  const std::string_view bytes(static_cast<const char*>(start), SQLITE(sqlite3_column_bytes)(row, column));
  if (type != SQLITE_BLOB) return checked_utf8(bytes);
  scratch_ = "0x";
  for (const char byte : bytes) append_hexadecimal(byte, scratch_);
  return scratch_;
}

SqliteDatabase::SqliteDatabase(const std::filesystem::path& file) : database_(nullptr, SQLITE(sqlite3_close)) {
  std::error_code ignored;
  if (std::filesystem::file_size(file, ignored) == 0)
    throw InputError("the file is empty. Copy it again, or remove it.");
  sqlite3* database = nullptr;
  const int flags = SQLITE_OPEN_READONLY | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX;
  const int result = SQLITE(sqlite3_open_v2)(database_uri(file).c_str(), &database, flags, nullptr);
  database_.reset(database);
  if (result != SQLITE_OK) fail_with_sqlite_error(database);
  SQLITE(sqlite3_db_config)(database, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr);
  // Without this trust, a schema may not call json_extract. It can reach only SQLite's own functions of values.
  SQLITE(sqlite3_db_config)(database, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 1, nullptr);
  SQLITE(sqlite3_db_config)(database, SQLITE_DBCONFIG_ENABLE_VIEW, 0, nullptr);
  SQLITE(sqlite3_limit)(database, SQLITE_LIMIT_LENGTH, static_cast<int>(limits::kCellBytes));
  SQLITE(sqlite3_busy_timeout)(database, kBusyMilliseconds);
}

std::vector<std::string> SqliteDatabase::list(const std::string& sql, const std::string& parameter) const {
  std::vector<std::string> values;
  for (SqliteQuery rows = query(sql, parameter); rows.step();) values.emplace_back(rows.text(0));
  return values;
}

}  // namespace autoprep
