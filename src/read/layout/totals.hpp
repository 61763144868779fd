#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "read/grid/cells.hpp"
#include "read/layout/total_label.hpp"

namespace autoprep {

enum class RowVerdict : std::uint8_t {
  data,
  subtotal,  // A total that more data follows.
  closing_total,
  doubtful,  // It closes the table and is labelled as a total, but doesn't add up.
};

// Tells total rows from data by their labels and by adding up the rows above them.
class TotalFinder {
 public:
  explicit TotalFinder(const std::vector<std::uint32_t>& columns);

  // A verdict for each listed row. Sums carry over from one call to the next, unless the table ends here.
  std::vector<RowVerdict> judge(const RowBlock& rows, const RowList& listed, bool ends_table);

 private:
  // Sums of the data so far. Each column is added twice, read with a decimal point and with a decimal comma.
  struct Sums {
    std::vector<double> values;
    std::uint64_t rows = 0;
  };
  struct Candidate;

  Candidate examine(const RowBlock& rows, std::uint32_t row, bool is_last) const;
  void add(const RowBlock& rows, std::uint32_t row);
  bool has_own_text(const Candidate& candidate) const;
  bool adds_up(const Candidate& candidate, const Sums& start) const;
  bool is_total(const Candidate& candidate) const;
  bool outweighs_data(const Candidate& candidate) const;

  std::vector<std::uint32_t> columns_;
  Sums sums_;
  std::deque<Sums> starts_;            // Where a group may have begun: the table's start, and the latest totals.
  std::vector<std::string> previous_;  // The last value of each column.
};

}  // namespace autoprep
