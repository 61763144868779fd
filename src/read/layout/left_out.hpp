#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "read/grid/grid.hpp"

namespace autoprep {

// Rows of one kind, in rising order. All are counted; the first runs of them are kept to be shown.
class RowTally {
 public:
  // With `labelled`, the row's first text is shown too.
  void add(const Block& block, std::size_t row, bool labelled = false);
  void add(const RowTally& later);
  std::uint64_t count() const { return count_; }
  // `rows 4-6, 9 ("Total") and 12 more`, counted from 1.
  std::string places() const;

 private:
  struct Run {
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    std::string label;
  };
  void add_run(Run run);

  std::vector<Run> runs_;
  std::uint64_t count_ = 0;
};

struct LeftOut {
  RowTally titles;
  RowTally blank;
  RowTally repeated_headers;
  RowTally describing_headers;
  RowTally rule_lines;
  RowTally comment_lines;
  RowTally proven_totals;
  RowTally between_tables;
  RowTally subtotals;
  RowTally totals;
  RowTally footnotes;
  // These stay, though they may be no data.
  RowTally kept_totals;
  RowTally kept_footnotes;
  RowTally kept_sums;

  void add(const LeftOut& later);
  std::vector<std::string> notes() const;
};

// What a source's notes say was left out, in one line and without the places. Empty if that is only blanks.
std::string left_out_in_brief(const std::vector<std::string>& notes);

}  // namespace autoprep
