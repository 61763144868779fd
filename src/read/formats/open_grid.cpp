#include "read/formats/open_grid.hpp"

#include "read/formats/formats.hpp"

namespace autoprep {

Grid open_grid(const std::filesystem::path& file, const Source& source) {
  OpenPart part = format_named(source.format).open(file, source);
  if (source.range) part = cropped(std::move(part), source.range->cells);
  return {std::move(part), std::size_t{source.layout.skip_rows} + source.layout.header_rows};
}

}  // namespace autoprep
