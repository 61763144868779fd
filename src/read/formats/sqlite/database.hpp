#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct sqlite3;
struct sqlite3_stmt;

namespace autoprep {

// A query's rows. Its database must outlive it. Throws InputError.
class SqliteQuery {
 public:
  SqliteQuery(sqlite3* database, const std::string& sql, const std::string& parameter);

  // Moves to the next row; false if there is none.
  bool step();
  int columns() const;
  std::string_view name(int column) const;
  // Numbers in plain form, a blob in hexadecimal and NULL as empty. It lasts until the next call.
  std::string_view text(int column);

 private:
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
  std::string scratch_;
};

// Opened read-only, and with its views turned off. Throws InputError.
class SqliteDatabase {
 public:
  explicit SqliteDatabase(const std::filesystem::path& file);

  // `parameter` stands for ?1.
  SqliteQuery query(const std::string& sql, const std::string& parameter = {}) const {
    return {database_.get(), sql, parameter};
  }
  // The first column of a query's rows.
  std::vector<std::string> list(const std::string& sql, const std::string& parameter = {}) const;

 private:
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> database_;
};

}  // namespace autoprep
