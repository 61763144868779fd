#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "read/layout/line_model.hpp"

namespace autoprep {

struct ReportRow {
  std::vector<std::string> cells{};  // None in a blank row.
  std::optional<LineKind> kind{};    // Unknown for a row that nobody labelled.
  RowLook look{};
};

// A sheet or text file, with the kind of each row.
struct Report {
  std::vector<ReportRow> rows;
  std::uint64_t family = 0;  // Shared by the reports of one template, which must share a fold.
  std::vector<CellRange> merged{};
  std::uint32_t frozen_rows = 0;

  Excerpt excerpt() const;
};

// Each case is a folder with tables/ and a truth.json that gives `lines` and each table's `data_lines`, counted from 1.
std::vector<Report> read_labelled_reports(const std::filesystem::path& corpus);

// The starts of the CSV files in a corpus of projects that are a full header and records.
std::vector<Report> read_clean_tables(const std::filesystem::path& corpus);

}  // namespace autoprep
