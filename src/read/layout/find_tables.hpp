#pragma once

#include <optional>
#include <string>
#include <vector>

#include "read/layout/line_model.hpp"
#include "read/source/source.hpp"

namespace autoprep {

struct FoundTable {
  Layout layout;                            // Its header; the rows to leave out are found as it is read.
  std::optional<std::uint32_t> notes_from;  // The row below its last one.
  std::optional<TableRange> range;          // Only where the grid holds several tables.
  std::string title;

  bool operator==(const FoundTable&) const = default;
};

// Cuts a grid into strips, scores the lines of each, and takes the likeliest tables. There is at least one. A plain
// table never reaches the model, which is the built-in one unless given.
std::vector<FoundTable> find_tables(const Excerpt& excerpt, const Classifier* model = nullptr);

// The one table under a header that the user has set.
FoundTable table_under(const Layout& header, const Excerpt& excerpt);

// True for a sheet that holds a few remarks in one column, and no table.
bool holds_only_notes(const RowBlock& head, std::string_view sheet);

}  // namespace autoprep
