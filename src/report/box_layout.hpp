#pragma once

#include <cstddef>
#include <vector>

// Where the boxes of a schema diagram go. Linked boxes are in the same or in neighbouring columns, so that every line
// runs in a gap and none behind a box.
namespace autoprep {

inline constexpr int kDiagramColumns = 5;

struct BoxLink {
  std::size_t from = 0;
  std::size_t to = 0;
};

struct BoxPlace {
  int column = 0;  // From 0, and below kDiagramColumns.
  int top = 0;
};

std::vector<BoxPlace> place_boxes(const std::vector<int>& heights, const std::vector<BoxLink>& links);

}  // namespace autoprep
