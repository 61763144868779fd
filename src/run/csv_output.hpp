#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "table/table.hpp"

// Tables as RFC 4180 text with LF line ends.
namespace autoprep {

struct CsvText {
  std::string bytes;
  std::uint64_t guarded = 0;  // Cells that got an apostrophe in front, so that a spreadsheet shows them as text.
};

CsvText csv_header(const std::vector<std::string>& names, bool formula_guard);
CsvText csv_rows(const Table& table, bool formula_guard);

// True for =SUM(A1), @cmd and -2+3; false for -5, -5 kg, +44 20 7946 0000 and a lone sign.
bool looks_like_formula(std::string_view cell);

}  // namespace autoprep
