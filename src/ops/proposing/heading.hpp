#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "table/table.hpp"

namespace autoprep {

enum class Period : std::uint8_t { none, year, quarter, month, week, weekday, date };

// A column's name, read as if it might be a value.
struct Heading {
  std::vector<std::string> words;
  KeyHash key = kMissingKey;  // Of its plain form.
  Period period = Period::none;
  bool number = false;
  bool fraction = false;
  bool unnamed = false;    // Column7
  bool total = false;      // Grand Total
  bool numbered = false;   // It holds a number or a period.
  std::uint64_t stem = 0;  // Shared by names that differ only in those: "Sales 2023" and "Sales 2024".
  std::uint64_t shape = 0;
};

Heading read_heading(std::string_view name);
// Dates among them are read in one day and month order.
std::vector<Heading> read_headings(const Table& table);

}  // namespace autoprep
