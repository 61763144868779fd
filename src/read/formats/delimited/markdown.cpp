#include "read/formats/delimited/markdown.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "base/text.hpp"

namespace autoprep {
namespace {

bool has_bar(std::string_view line) { return line.find('|') != std::string_view::npos; }

std::vector<std::string> markdown_cells(std::string_view line) {
  line = trim(line);
  if (line.starts_with('|')) line.remove_prefix(1);
  if (line.ends_with('|') && !line.ends_with("\\|")) line.remove_suffix(1);
  std::vector<std::string> cells(1);
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '|') {
      cells.emplace_back();
    } else {
      if (line.substr(at).starts_with("\\|")) ++at;
      cells.back() += line[at];
    }
  }
  return cells;
}

// The columns of a rule such as `|:--|--:|` or `---+---`; 0 for any other line.
std::size_t ruled_columns(std::string_view line) {
  line = trim(line);
  if (line.find_first_not_of("|+-: \t") != std::string_view::npos) return 0;
  // `-|-` is a row of missing values.
  if (line.find("--") == std::string_view::npos && line.find(':') == std::string_view::npos && !line.starts_with('|') &&
      line.find(" | ") == std::string_view::npos) {
    return 0;
  }
  const std::string barred = replace_all(line, "+", "|");
  const std::vector<std::string> cells = markdown_cells(barred);
  const auto has_dash = [](const std::string& cell) { return cell.find('-') != std::string::npos; };
  return has_bar(barred) && std::ranges::all_of(cells, has_dash) ? cells.size() : 0;
}

bool starts_markdown_table(std::string_view text) {
  const std::string_view header = first_line(text);
  if (!has_bar(header)) return false;
  const std::size_t columns = ruled_columns(first_line(text.substr(header.size())));
  return columns > 0 && columns == markdown_cells(header).size();
}

class MarkdownRewriter : public Rewriter {
 public:
  void rewrite(LineReader& lines, std::string& text) override {
    const std::string_view two = lines.ahead(lines.line().size() + 1);
    const std::string_view line = first_line(two);
    const std::vector<std::string> cells = markdown_cells(line);
    const bool is_header = !is_in_table_ && starts_markdown_table(two);
    if (is_header) width_ = cells.size();
    // A row of the same width takes up a table again after a gap.
    is_in_table_ = has_bar(line) && (is_in_table_ || cells.size() == width_);
    std::vector<std::string_view> row;
    for (std::size_t at = 0; is_in_table_ && at < cells.size(); ++at) row.push_back(trim(cells[at]));
    append_csv_row(row, text);
    lines.skip(is_header ? two.size() : line.size());
  }

 private:
  std::size_t width_ = 0;
  bool is_in_table_ = false;
};

}  // namespace

bool has_markdown_table(std::string_view text) {
  if (!has_bar(text)) return false;
  bool is_in_quotes = false;  // A cell of a CSV file may hold Markdown.
  bool follows_bars = false;  // A rule further down a file of bars is no header's.
  while (!text.empty()) {
    if (!is_in_quotes && !follows_bars && starts_markdown_table(text)) return true;
    const std::string_view line = first_line(text);
    const std::size_t quote = line.find('"');
    const bool follows_word =
        quote > 0 && quote < line.size() && (is_letter(line[quote - 1]) || is_digit(line[quote - 1]));
    if (is_in_quotes || !follows_word) is_in_quotes ^= std::ranges::count(line, '"') % 2 == 1;
    follows_bars = has_bar(line);
    text.remove_prefix(line.size());
  }
  return false;
}

std::unique_ptr<Rewriter> markdown_rewriter() { return std::make_unique<MarkdownRewriter>(); }

}  // namespace autoprep
