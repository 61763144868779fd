#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/formats/delimited/text_stream.hpp"

namespace autoprep {

// Turns rarer forms of text into delimited text, so that the splitter has one form to be fast at.
class Rewriter {
 public:
  virtual ~Rewriter() = default;
  // Takes one line or more, of which there is one at least, and appends their rows.
  virtual void rewrite(LineReader& lines, std::string& text) = 0;
};

// Appends a line of CSV.
void append_csv_row(const std::vector<std::string_view>& cells, std::string& text);

}  // namespace autoprep
