#pragma once

#include <memory>
#include <string>
#include <vector>

#include "read/formats/xlsx/shared.hpp"
#include "read/formats/xlsx/workbook.hpp"
#include "read/grid/looks.hpp"
#include "read/grid/rows.hpp"

namespace autoprep {

struct OpenSheet {
  std::unique_ptr<RowReader> rows;
  std::shared_ptr<const SheetLooks> looks;  // By the sheet's own rows, whatever the range.
};

// The cells of a sheet within `range`, after a row of `header` unless that is empty.
OpenSheet read_sheet(Workbook workbook, std::shared_ptr<const SharedParts> shared, const Sheet& sheet, CellRange range,
                     const std::vector<std::string>& header);

// What the start of a sheet shows.
struct SheetGlance {
  bool has_values = false;
  bool has_unsaved_results = false;  // A formula that was never calculated.
  std::string used_range;            // As the sheet states it, if it does.
};
SheetGlance glance_at_sheet(const Workbook& workbook, const Sheet& sheet);

std::vector<CellRange> merged_ranges(const Workbook& workbook, const Sheet& sheet);

}  // namespace autoprep
