// Each byte picks a cell or a line end, so that nearly every input has titles, headers, totals or notes to find.
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "read/formats/delimited/split_rows.hpp"
#include "read/layout/find_tables.hpp"
#include "read/layout/frame.hpp"
#include "same_reading.hpp"

namespace {

constexpr auto kLayoutPieces = std::to_array<std::string_view>({"\n",
                                                                "\n",
                                                                "\n",
                                                                "\n",
                                                                ",",
                                                                ",",
                                                                ",",
                                                                " ,",
                                                                "1,",
                                                                "2,",
                                                                "3,",
                                                                "100,",
                                                                "200,",
                                                                "300,",
                                                                "\"1,5\",",
                                                                "2023,",
                                                                "2024,",
                                                                "03/04/2023,",
                                                                "n/a,",
                                                                "North,",
                                                                "town,",
                                                                "sum,",
                                                                "C01,",
                                                                "Total,",
                                                                "North Total,",
                                                                "Grand Total,",
                                                                "Period:,",
                                                                "Source: till,",
                                                                "* rough,",
                                                                "These are six words of prose",
                                                                " by town,",
                                                                "7",
                                                                "------,",
                                                                "# rough",
                                                                "61.2 p,",
                                                                "(X),",
                                                                "45300,",
                                                                "20240301,"});

// Sheets bring merged ranges, which text can't.
void check_merges(const std::string& text, const std::uint8_t* data, std::size_t size) {
  std::vector<autoprep::CellRange> merged;
  for (std::size_t at = 0; at + 1 < size && merged.size() < 4; at += 2) {
    const std::uint32_t row = data[at] >> 5;
    const std::uint32_t column = data[at + 1] >> 5;
    merged.push_back({row, column, row + data[at] % 2, column + data[at + 1] % 5});
  }
  const autoprep::RowBlock rows = autoprep::split_rows(text, {}).rows;
  autoprep::Excerpt excerpt = autoprep::excerpt_of(rows, {0, true, true}, 0);
  excerpt.merged = merged;
  for (const auto& table : autoprep::find_tables(excerpt)) autoprep::header_cells(rows, merged, table.layout);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string text;
  for (std::size_t at = 0; at < size; ++at) text += kLayoutPieces[data[at] % kLayoutPieces.size()];
  check_merges(text, data, size);
  autoprep::require_same_reading(text);
  return 0;
}
