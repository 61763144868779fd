#include "read/formats/delimited/rewriter.hpp"

#include "base/text.hpp"

namespace autoprep {

void append_csv_row(const std::vector<std::string_view>& cells, std::string& text) {
  for (std::size_t at = 0; at < cells.size(); ++at) {
    if (at > 0) text += ',';
    if (!cells[at].empty()) text.append("\"").append(replace_all(cells[at], "\"", "\"\"")).append("\"");
  }
  text += '\n';
}

}  // namespace autoprep
