#pragma once

#include <cstddef>

namespace autoprep {

// How text departs from RFC 4180.
struct Quirks {
  std::size_t stray_quotes = 0;
  bool lf = false;
  bool crlf = false;
  bool cr = false;
  bool open_end = false;  // No line end follows the last row.
  bool end_mark = false;  // DOS's Ctrl-Z closes the file.

  bool is_strict() const { return stray_quotes == 0 && !cr && !end_mark && !(lf && crlf); }
  void add(const Quirks& later);
};

}  // namespace autoprep
