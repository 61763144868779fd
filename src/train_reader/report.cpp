#include "train_reader/report.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "read/formats/delimited/sniff.hpp"
#include "read/formats/open_grid.hpp"
#include "read/layout/remarks.hpp"

namespace autoprep {
namespace {

namespace fs = std::filesystem;

std::set<fs::path> sorted_entries(const fs::path& folder) {
  std::error_code ignored;
  return {fs::directory_iterator(folder, ignored), fs::directory_iterator()};
}

std::vector<ReportRow> rows_of_file(const fs::path& file, std::size_t most) {
  Grid grid = open_grid(file, {.dialect = sniff_dialect(file, {}).dialect});
  if (most == SIZE_MAX) grid.hold_all();
  std::vector<ReportRow> rows(std::min(most, grid.head().rows()));
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < grid.head().width(row) && !is_blank_row(grid.head(), row); ++column) {
      rows[row].cells.emplace_back(grid.head().cell(row, column));
    }
  }
  return rows;
}

std::uint64_t family_of(const std::vector<ReportRow>& rows) {
  const auto header = std::ranges::find(rows, std::optional(kHeaderLine), &ReportRow::kind);
  return header == rows.end() ? 0 : hash_text(text_look(join_texts(header->cells, " ")));
}

Report labelled_report(const fs::path& folder) {
  const auto truth = nlohmann::json::parse(read_file(folder / "truth.json"));
  Report report{rows_of_file(*sorted_entries(folder / "tables").begin(), SIZE_MAX)};
  const auto label = [&](std::size_t line, LineKind kind) {
    if (line <= report.rows.size()) report.rows[line - 1].kind = kind;
  };
  for (const auto& table : truth.at("tables")) {
    const std::size_t last = table.at("data_lines").at(1);
    for (std::size_t line = table.at("data_lines").at(0); line <= last; ++line) label(line, kDataLine);
  }
  for (const auto& [name, kind] : {std::pair("title", kTitleLine),
                                   {"header", kHeaderLine},
                                   {"group", kGroupLine},
                                   {"total", kTotalLine},
                                   {"note", kNoteLine}}) {
    for (const std::size_t line : truth.at("lines").value(name, std::vector<std::size_t>())) label(line, kind);
  }
  report.family = family_of(report.rows);
  return report;
}

bool is_clean(const std::vector<ReportRow>& rows) {
  if (rows.size() < 4) return false;
  const std::vector<std::string>& names = rows.front().cells;
  const auto is_even = [&](const ReportRow& row) { return row.cells.size() == names.size(); };
  return std::ranges::all_of(rows, is_even) && std::set(names.begin(), names.end()).size() == names.size() &&
         std::ranges::none_of(names, is_blank) &&
         std::ranges::none_of(names, [](const std::string& name) { return name.starts_with("Column"); });
}

}  // namespace

Excerpt Report::excerpt() const {
  RowBlock block;
  auto looks = std::make_shared<SheetLooks>(SheetLooks{frozen_rows});
  for (const ReportRow& row : rows) {
    for (const std::string& cell : row.cells) block.add_cell(cell);
    block.end_row();
    looks->rows.push_back(row.look);
  }
  Excerpt excerpt = excerpt_of(block, {0, true, true}, 0);
  excerpt.merged = merged;
  excerpt.looks = looks;
  return excerpt;
}

std::vector<Report> read_labelled_reports(const fs::path& corpus) {
  std::vector<Report> reports;
  for (const fs::path& folder : sorted_entries(corpus)) reports.push_back(labelled_report(folder));
  if (reports.empty()) throw InputError(corpus.string() + ": no labelled reports here.");
  return reports;
}

std::vector<Report> read_clean_tables(const fs::path& corpus) {
  constexpr std::size_t kRows = 60;
  std::vector<Report> tables;
  for (const fs::path& project : sorted_entries(corpus)) {
    for (const fs::path& file : sorted_entries(project / "tables")) {
      Report table{file.extension() == ".csv" ? rows_of_file(file, kRows) : std::vector<ReportRow>(),
                   hash_text(project.filename().string())};
      if (!is_clean(table.rows)) continue;
      for (ReportRow& row : table.rows) row.kind = &row == &table.rows.front() ? kHeaderLine : kDataLine;
      tables.push_back(std::move(table));
    }
  }
  return tables;
}

}  // namespace autoprep
