#include "read/formats/delimited/stray_quotes.hpp"

#include <algorithm>
#include <vector>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/formats/delimited/split_rows.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

// A line read by itself: a quote that doesn't enclose a cell within it is text.
struct LoneLine {
  std::vector<std::string_view> cells;  // With their quotes.
  std::vector<std::size_t> loose;       // The cells that start with such a quote.
};

// The end of the cell that a quote opens; kNowhere if it encloses none.
std::size_t end_of_quoted_cell(std::string_view line, std::size_t quote, const Dialect& dialect) {
  for (std::size_t at = quote + 1; at < line.size(); ++at) {
    const bool is_doubled = line[at] == dialect.quote && at + 1 < line.size() && line[at + 1] == dialect.quote;
    if (is_doubled || (dialect.backslash_escapes && line[at] == '\\')) {
      ++at;
    } else if (line[at] == dialect.quote) {
      const std::size_t end = std::min(line.find(dialect.delimiter, at), line.size());
      return line.find_first_not_of(' ', at + 1) >= end ? end : kNowhere;
    }
  }
  return kNowhere;
}

LoneLine read_alone(std::string_view whole, const Dialect& dialect) {
  const std::string_view line = without_line_end(whole);
  LoneLine lone;
  for (std::size_t begin = 0; begin <= line.size();) {
    const std::size_t first = dialect.delimiter == ' ' ? begin : line.find_first_not_of(' ', begin);
    const bool opens = first < line.size() && line[first] == dialect.quote;
    std::size_t end = opens ? end_of_quoted_cell(line, first, dialect) : kNowhere;
    if (opens && end == kNowhere) lone.loose.push_back(lone.cells.size());
    if (end == kNowhere) end = std::min(line.find(dialect.delimiter, begin), line.size());
    lone.cells.push_back(line.substr(begin, end - begin));
    begin = end + 1;
  }
  return lone;
}

std::string with_loose_quotes_as_text(const LoneLine& line, const Dialect& dialect) {
  const std::string quote(1, dialect.quote);
  std::vector<std::string> cells(line.cells.begin(), line.cells.end());
  for (const std::size_t at : line.loose) {
    std::string& cell = cells[at];
    if (dialect.spaced && cell.starts_with(' ')) cell.erase(0, 1);
    if (dialect.backslash_escapes) cell = replace_all(cell, "\\", "\\\\");
    cell = replace_all(cell, quote, std::string(2, dialect.quote)).insert(0, quote).append(quote);
  }
  return join_texts(cells, std::string(1, dialect.delimiter));
}

// The next row as its quotes would have it; all that was searched if it doesn't end.
std::string_view row_by_quotes(LineReader& lines, const Dialect& dialect) {
  for (std::size_t bytes = 1;;) {
    const std::string_view text = lines.ahead(bytes);
    const WholeRows row = whole_rows(text, dialect, 1);
    if (row.rows > 0) return text.substr(0, row.bytes);
    if (text.size() < bytes || text.size() >= limits::kRowBytes) return text;
    bytes = 2 * text.size();
  }
}

// How far the lines that a quote would swallow look like rows of their own.
struct Swallowed {
  std::size_t lines = 0;
  std::size_t even = 0;
  bool shares_number = false;
  std::size_t alike = 0;  // Even, with numbers in the same columns as the quote's line, and no commas as in prose.
};

Swallowed examine_swallowed(std::string_view text, const LoneLine& first, const Dialect& dialect) {
  constexpr std::size_t kEnoughLines = 20;
  const auto is_numeric = [](std::string_view cell) { return std::ranges::any_of(cell.substr(0, 2), is_digit); };
  const auto is_spaced = [&](std::string_view cell) { return !dialect.spaced && cell.starts_with(' '); };
  Swallowed swallowed;
  for (; !text.empty() && swallowed.lines < kEnoughLines; text.remove_prefix(first_line(text).size())) {
    if (trim(first_line(text)).empty()) {
      // Notes may follow the table.
      if (swallowed.shares_number && swallowed.alike == swallowed.lines) break;
      continue;
    }
    const LoneLine line = read_alone(first_line(text), dialect);
    ++swallowed.lines;
    const bool is_even = line.cells.size() == first.cells.size() &&
                         std::ranges::count_if(line.cells, is_spaced) <= std::ranges::count_if(first.cells, is_spaced);
    // A row that opens a cell of several lines is short by itself.
    if (is_even || !line.loose.empty()) ++swallowed.even;
    if (!line.loose.empty()) break;
    if (!is_even || std::ranges::any_of(line.cells, is_spaced)) continue;
    bool agrees = true;
    for (std::size_t at = 0; at < line.cells.size(); ++at) {
      if (at == first.loose.front() || line.cells[at].empty() || first.cells[at].empty()) continue;
      agrees = agrees && is_numeric(line.cells[at]) == is_numeric(first.cells[at]);
      swallowed.shares_number |= is_numeric(line.cells[at]);
    }
    if (agrees) ++swallowed.alike;
  }
  return swallowed;
}

// `row` is what the line's loose quote makes of it, and `width` that of the row above.
bool has_stray_quote(std::string_view row, const SplitText& split, std::size_t width, const Dialect& dialect) {
  const std::string_view line = first_line(row);
  const LoneLine lone = read_alone(line, dialect);
  const Swallowed below = examine_swallowed(row.substr(line.size()), lone, dialect);
  const std::size_t own = lone.cells.size();
  // Lines of one cell are even whatever they hold. A header has only titles above it.
  if (own < 2 || (own != width && (width > 1 || below.lines == 0))) return false;
  if (!split.unclosed_quote) {
    // What RFC 4180 reads as a row of the right width needs the most evidence.
    constexpr std::size_t kFewestCellsOfText = 6;
    if (split.rows.width(0) == own) {
      return below.alike == below.lines && (below.shares_number || below.lines * own >= kFewestCellsOfText);
    }
    return below.even == below.lines && own == width;
  }
  const bool has_line_end = without_line_end(row).size() < row.size();
  if (below.lines == 0) return has_line_end && lone.loose.back() + 1 < own;
  if (below.lines == 1 && !has_line_end &&
      std::ranges::count(row, dialect.quote) == std::ranges::count(line, dialect.quote)) {
    return below.alike == 1;
  }
  return below.even * 3 >= below.lines * 2;
}

}  // namespace

void StrayQuoteRewriter::rewrite(LineReader& lines, std::string& text) {
  std::string_view taken = lines.line();
  const LoneLine lone = read_alone(taken, dialect_);
  std::size_t width = trim(taken).empty() ? width_ : lone.cells.size();
  bool is_stray = false;
  if (!lone.loose.empty()) {
    taken = row_by_quotes(lines, dialect_);
    const SplitText split = split_rows(std::string(taken), dialect_);
    is_stray = has_stray_quote(taken, split, width_, dialect_);
    if (!is_stray && split.rows.rows() > 0) width = split.rows.width(0);
  }
  if (is_stray) {
    taken = first_line(taken);
    text += with_loose_quotes_as_text(read_alone(taken, dialect_), dialect_);
    if (count_++ == 0) first_stray_line_ = lines.lines_above() + 1;
  }
  text += taken.substr(is_stray ? without_line_end(taken).size() : 0);
  width_ = width;
  lines.skip(taken.size());
}

}  // namespace autoprep
