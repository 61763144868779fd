#pragma once

#include <cstdint>

#include "read/formats/sheets/number_style.hpp"

namespace autoprep {

struct CellStyle {
  NumberStyle number;
  bool bold = false;
  std::uint8_t indent = 0;
};

}  // namespace autoprep
