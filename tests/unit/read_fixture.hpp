#pragma once

#include <algorithm>
#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "read/project/project.hpp"
#include "read/project/stream.hpp"

namespace autoprep {

// A table's header and rows, each with its cells joined by bars.
using ReadLines = std::vector<std::string>;

inline void append_read_lines(const Table& table, ReadLines& lines) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    std::vector<std::string> cells;
    for (const Column& column : table.columns) cells.emplace_back(column[row]);
    lines.push_back(join_texts(cells, "|"));
  }
}

inline bool mentions(const std::vector<std::string>& notes, const std::string& words) {
  return std::ranges::any_of(notes, [&](const std::string& note) { return note.find(words) != std::string::npos; });
}

// A project in a folder of its own, which is removed afterwards.
class ReadFixture {
 public:
  ReadFixture() {
    std::string pattern = (std::filesystem::temp_directory_path() / "autoprep-read-XXXXXX").string();
    root = mkdtemp(pattern.data());
  }
  ReadFixture(const ReadFixture&) = delete;
  ReadFixture& operator=(const ReadFixture&) = delete;
  ~ReadFixture() {
    std::error_code ignored;
    std::filesystem::remove_all(root, ignored);
  }

  void write(const std::string& path, const std::string& bytes) const {
    std::filesystem::create_directories((root / path).parent_path());
    std::ofstream(root / path, std::ios::binary) << bytes;
  }

  Project project() const { return read_project({root}, options); }

  std::vector<std::string> names() const {
    std::vector<std::string> found;
    for (const ProjectTable& table : project().tables) found.push_back(table.table.name);
    return found;
  }

  // The file as the source and columns of the last read() say to read it.
  ReadLines stream() {
    ReadLines lines{""};
    summary = stream_table(root, "t", last.source, last.table.specs(), [&](const Table& batch) -> SerialTask {
      return [&lines, batch] {
        lines.front() = join_texts(batch.column_names(), "|");
        append_read_lines(batch, lines);
      };
    });
    return lines;
  }

  // Reads `bytes` as t.csv, and checks that streaming gives the same.
  ReadLines read(const std::string& bytes) {
    write("t.csv", bytes);
    Project whole = project();
    last = whole.tables.at(0);
    warnings = whole.warnings;
    ReadLines lines{join_texts(last.table.column_names(), "|")};
    append_read_lines(last.table, lines);
    if (last.table.sampled_from) return stream();
    CHECK(stream() == lines);
    return lines;
  }

  ReadLines next_month(const std::string& bytes) {
    write("t.csv", bytes);
    return stream();
  }

  std::filesystem::path root;
  ReadOptions options;
  ProjectTable last;
  std::vector<std::string> warnings;
  StreamSummary summary;
};

}  // namespace autoprep
