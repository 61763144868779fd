#include "read/grid/quirks.hpp"

namespace autoprep {

void Quirks::add(const Quirks& later) {
  stray_quotes += later.stray_quotes;
  lf |= later.lf;
  crlf |= later.crlf;
  cr |= later.cr;
  end_mark |= later.end_mark;
  open_end = later.open_end;
}

}  // namespace autoprep
