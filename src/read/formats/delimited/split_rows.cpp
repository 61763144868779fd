#include "read/formats/delimited/split_rows.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "read/io/byte_marks.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kNoMark = MarkCursor::kEnd;

// The CR of a CRLF is not a line end of its own.
bool ends_line(std::string_view text, std::size_t at) {
  return text[at] == '\n' || (text[at] == '\r' && (at + 1 == text.size() || text[at + 1] != '\n'));
}

bool opens_cell(std::string_view text, std::size_t quote, char delimiter) {
  while (quote > 0 && text[quote - 1] == ' ' && delimiter != ' ') --quote;
  return quote == 0 || text[quote - 1] == delimiter || text[quote - 1] == '\n' || text[quote - 1] == '\r';
}

bool follows_escape(std::string_view text, std::size_t at) {
  std::size_t backslashes = 0;
  while (text[at - backslashes - 1] == '\\') ++backslashes;
  return backslashes % 2 == 1;
}

struct QuotedText {
  std::size_t close = kNoMark;
  std::size_t line_ends = 0;
  bool has_escapes = false;
};

// Moves the cursor from an opening quote to its closing one.
inline QuotedText pass_quoted(std::string_view text, MarkCursor& cursor, char quote, bool backslash_escapes) {
  QuotedText quoted{.has_escapes = backslash_escapes};
  for (std::size_t at = cursor.next(); at != kNoMark; at = cursor.next()) {
    if (text[at] != quote) {
      quoted.line_ends += ends_line(text, at) ? 1 : 0;
    } else if (backslash_escapes && follows_escape(text, at)) {
      continue;
    } else if (at + 1 < text.size() && text[at + 1] == quote) {
      quoted.has_escapes = true;
      cursor.next();
    } else {
      quoted.close = at;
      break;
    }
  }
  return quoted;
}

// Removes the escapes in place, and returns the new size.
std::size_t unescape_quoted(char* text, std::size_t size, char quote, bool backslash_escapes) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < size; ++at) {
    const bool protects = backslash_escapes && text[at] == '\\' && (text[at + 1] == quote || text[at + 1] == '\\');
    if (text[at] == quote || protects) ++at;
    text[kept++] = text[at];
  }
  return kept;
}

class RowSplitter {
 public:
  RowSplitter(std::string text, const Dialect& dialect)
      : text_(std::move(text)),
        dialect_(dialect),
        marks_(mark_bytes(text_, {dialect.delimiter, dialect.quote, '\n', '\r'})),
        cells_(marks_.count + 1) {}

  SplitText split() && {
    const char* const text = text_.data();
    const char delimiter = dialect_.delimiter;
    const char quote = dialect_.quote;
    MarkCursor cursor(marks_);
    RowBlock::Span* cell = cells_.data();
    std::size_t begin = 0;
    for (std::size_t at = cursor.next(); begin <= text_.size(); at = cursor.next()) {
      if (at != kNoMark && text[at] == quote) {
        at = read_cell_with_quotes(begin, at, cursor, *cell);
        if (result_.unclosed_quote) break;
      } else {
        *cell = span(begin, std::min(at, text_.size()));
      }
      if (at == kNoMark) {
        result_.quirks.open_end = begin < text_.size() || cell != cells_.data() + row_ends_.back();
        if (result_.quirks.open_end) end_row(cell + 1);
        break;
      }
      ++cell;
      if (text[at] != delimiter) {
        end_row(cell);
        if (note_line_end(at)) at = cursor.next();
      }
      begin = at + 1;
    }
    cells_.resize(row_ends_.back());
    if (result_.quirks.stray_quotes > 0 && !dialect_.backslash_escapes) {
      result_.has_doubtful_quote |= text_.find(std::string{'\\', quote}) != std::string::npos;
    }
    if (dialect_.spaced) drop_leading_blanks();
    result_.rows = RowBlock(std::move(text_), std::move(cells_), std::move(row_ends_));
    return std::move(result_);
  }

 private:
  static RowBlock::Span span(std::size_t begin, std::size_t end) {
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end - begin)};
  }

  void end_row(const RowBlock::Span* end) { row_ends_.push_back(static_cast<std::uint32_t>(end - cells_.data())); }

  void drop_leading_blanks() {
    for (RowBlock::Span& cell : cells_) {
      const bool is_spaced = cell.size > 0 && cell.begin > 0 && text_[cell.begin] == ' ';
      if (is_spaced && text_[cell.begin - 1] == dialect_.delimiter) cell = {cell.begin + 1, cell.size - 1};
    }
  }

  // True for a CRLF, which has a second mark.
  bool note_line_end(std::size_t at) {
    const bool is_pair = !ends_line(text_, at);
    (is_pair ? result_.quirks.crlf : text_[at] == '\n' ? result_.quirks.lf : result_.quirks.cr) = true;
    return is_pair;
  }

  void note_odd_cell(std::size_t quote, const QuotedText& quoted, bool encloses) {
    result_.loose_quotes += encloses ? 0 : 1;
    // Unlike a row's delimiters, the commas of prose have white space after them.
    std::size_t delimiters = 0;
    for (std::size_t at = quote; at < quoted.close; ++at) {
      if (text_[at] == dialect_.delimiter && (dialect_.spaced || text_[at + 1] != ' ')) ++delimiters;
    }
    result_.has_doubtful_quote |= delimiters >= std::max<std::size_t>(quoted.line_ends, 1);
  }

  // Returns the mark that ends the cell.
  std::size_t read_cell_with_quotes(std::size_t begin, std::size_t quote, MarkCursor& cursor, RowBlock::Span& cell) {
    const bool opens = quote == begin || opens_cell(text_, quote, dialect_.delimiter);
    const QuotedText quoted =
        opens ? pass_quoted(text_, cursor, dialect_.quote, dialect_.backslash_escapes) : QuotedText{};
    std::size_t mark = cursor.next();
    while (mark != kNoMark && text_[mark] == dialect_.quote) mark = cursor.next();
    const std::size_t end = std::min(mark, text_.size());
    const bool is_closed = quoted.close != kNoMark;
    const bool encloses =
        is_closed && (quoted.close + 1 == end || text_.find_first_not_of(' ', quoted.close + 1) >= end);
    if (opens && !encloses && (!is_closed || quoted.line_ends > 0)) {
      result_.unclosed_quote = row_ends_.size() - 1 + quoted_line_ends_;
    }
    quoted_line_ends_ += quoted.line_ends;
    if (!encloses || quote != begin || quoted.close + 1 != end) ++result_.quirks.stray_quotes;
    result_.quoted_cells += encloses ? 1 : 0;
    if (opens && is_closed && (!encloses || quoted.line_ends > 0)) note_odd_cell(quote, quoted, encloses);
    cell = encloses ? span(quote + 1, quoted.close) : span(begin, end);
    if (encloses && quoted.has_escapes) {
      cell.size = unescape_quoted(text_.data() + cell.begin, cell.size, dialect_.quote, dialect_.backslash_escapes);
    }
    return mark;
  }

  std::string text_;
  const Dialect& dialect_;
  ByteMarks marks_;
  std::vector<RowBlock::Span> cells_;
  std::vector<std::uint32_t> row_ends_{0};
  std::uint64_t quoted_line_ends_ = 0;
  SplitText result_;
};

}  // namespace

SplitText split_rows(std::string text, const Dialect& dialect) { return RowSplitter(std::move(text), dialect).split(); }

bool cuts_single_quotes(const RowBlock& rows) {
  for (std::size_t row = 1; row < rows.rows(); ++row) {
    if (rows.width(row) <= rows.width(row - 1)) continue;
    bool is_open = false;
    for (std::size_t column = 0; column < rows.width(row); ++column) {
      const std::string_view cell = rows.cell(row, column);
      if (is_open && cell.ends_with('\'')) return true;
      is_open = is_open || (cell.starts_with('\'') && !cell.ends_with('\''));
    }
  }
  return false;
}

WholeRows whole_rows(std::string_view text, const Dialect& dialect, std::uint64_t most_rows) {
  // The other half of a CRLF may be yet to come.
  if (text.ends_with('\r')) text.remove_suffix(1);
  const ByteMarks marks = mark_bytes(text, {dialect.quote, '\n', '\r', '\r'});
  MarkCursor cursor(marks);
  WholeRows whole;
  std::uint64_t lines = 0;
  for (std::size_t at = cursor.next(); at != kNoMark && whole.rows < most_rows; at = cursor.next()) {
    if (text[at] != dialect.quote) {
      if (ends_line(text, at)) whole = {at + 1, whole.rows + 1, ++lines};
    } else if (opens_cell(text, at, dialect.delimiter)) {
      lines += pass_quoted(text, cursor, dialect.quote, dialect.backslash_escapes).line_ends;
    }
  }
  return whole;
}

}  // namespace autoprep
