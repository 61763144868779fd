#pragma once

#include <vector>

#include "read/formats/sheets/cell_style.hpp"
#include "read/io/zip_archive.hpp"

namespace autoprep {

// By the numbers that cells refer to.
std::vector<CellStyle> read_xlsx_styles(ZipEntry entry);

}  // namespace autoprep
