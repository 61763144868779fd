#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace autoprep {

// How surely a cell's text announces a total, from least to most.
enum class TotalKind : std::uint8_t {
  none,
  qualified,  // "North Total", but also "Total Logistics".
  bare,       // "Total", "Subtotal", "Summe".
  grand,      // "Grand Total".
};

struct TotalLabel {
  TotalKind kind = TotalKind::none;
  std::string rest;  // Of a qualified label, as fold_accents gives it: "north".
};

TotalLabel total_label(std::string_view cell);

}  // namespace autoprep
