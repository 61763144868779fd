#pragma once

#include <cstdint>
#include <vector>

#include "table/column.hpp"

namespace autoprep {

// What the models know about one column's cells. Computed once, from the rows that are held.
struct Profile {
  std::vector<KeyHash> keys;          // Sorted and distinct.
  std::vector<std::uint32_t> counts;  // Rows for each key.
  std::vector<Code> codes;            // A cell that holds each key.
  std::vector<KeyHash> key_of;        // By dictionary code.
  std::size_t filled = 0;             // Rows that hold a value.
  double uniqueness = 0;              // Distinct keys for each filled row, of the whole column.
  double distinct = 0;                // Distinct keys, of the whole column where a sketch tells.

  // Shares and means over the distinct values.
  double numeric_share = 0;
  double mean_length = 0;
  double length_spread = 0;
  double digit_share = 0;
  double blank_share = 0;
  std::uint64_t shape = 0;  // The commonest value_shape.
  double shape_share = 0;

  // Of the numbers and dates among the values; NaN without any.
  double low = 0;
  double high = 0;
  double magnitude = 0;  // The mean of log10(1 + |value|).
  double magnitude_spread = 0;

  double ascending = 0;  // The share of neighbouring rows that rise.
};

Profile make_profile(const Column& column);
// Sets `distinct` and `uniqueness`, from the sketch if there is one.
void count_distinct(const KeySketch* sketch, Profile& profile);

bool holds_years(const Column& column);

// A hash of a text's runs of letters, digits and each other character: "AB-12" and "x-7" have one shape.
std::uint64_t value_shape(std::string_view text);

// Some of a column's distinct values, trimmed.
std::vector<std::string_view> sample_values(const Column& column, std::size_t most);

}  // namespace autoprep
