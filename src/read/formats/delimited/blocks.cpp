#include "read/formats/delimited/blocks.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/formats/delimited/aligned.hpp"
#include "read/formats/delimited/markdown.hpp"
#include "read/formats/delimited/split_rows.hpp"
#include "read/formats/delimited/stray_quotes.hpp"
#include "read/formats/delimited/text_stream.hpp"

namespace autoprep {
namespace {

// A piece and its cells' positions stay in the processor's cache.
constexpr std::size_t kPieceBytes = std::size_t{256} << 10;
constexpr char kDosEndOfFile = '\x1A';

void require_within_limits(const Block& block, bool may_hold_long_cell) {
  for (std::size_t row = 0; row < block.rows.rows(); ++row) {
    const auto place = [&] { return "row " + std::to_string(block.first_row + row + 1) + ": "; };
    const std::size_t width = block.rows.width(row);
    // One more is a trailing separator.
    if (width > limits::kColumns + 1 || !block.rows.cell(row, limits::kColumns).empty()) {
      throw InputError(place() + counted(width, "column") + ", and the limit is " + with_commas(limits::kColumns) +
                       ". Split the table, or check --delimiter.");
    }
    for (std::size_t column = 0; may_hold_long_cell && column < width; ++column) {
      if (block.rows.cell(row, column).size() <= limits::kCellBytes) continue;
      throw InputError(place() + "a cell is longer than the limit of " + with_commas(limits::kCellBytes >> 20) +
                       " MB. Shorten it, or look for a quote that is not closed.");
    }
  }
}

Block split_piece(std::string text, const Dialect& dialect, const WholeRows& above, bool is_last) {
  require_utf8(text, above.lines);
  const bool has_end_mark = is_last && text.ends_with(kDosEndOfFile);
  if (has_end_mark) text.pop_back();
  const bool is_long = text.size() > limits::kCellBytes;
  SplitText split = split_rows(std::move(text), dialect);
  if (split.unclosed_quote) {
    throw QuoteInDoubt(at_line(above.lines + *split.unclosed_quote) +
                       "a quote opens a cell and is not closed. If the file is not cut off, close it, write a quote "
                       "inside a cell as two, or read quotes as text with --quote none.");
  }
  if (dialect.is_tentative && (split.has_doubtful_quote || cuts_single_quotes(split.rows)))
    throw QuoteInDoubt("a quote may be misread. Set --quote.");
  split.quirks.end_mark = has_end_mark;
  Block block{std::move(split.rows), above.rows, split.quirks};
  require_within_limits(block, is_long);
  return block;
}

// Null for text that can be split as it is.
std::unique_ptr<Rewriter> rewriter_for(const Dialect& dialect) {
  if (dialect.style == TextStyle::aligned) return aligned_rewriter();
  if (dialect.style == TextStyle::markdown) return markdown_rewriter();
  return dialect.stray_quotes ? std::make_unique<StrayQuoteRewriter>(dialect) : nullptr;
}

class DelimitedBlocks : public BlockSource {
 public:
  DelimitedBlocks(const std::filesystem::path& file, const Dialect& dialect)
      : stream_(file, dialect),
        rewriter_(rewriter_for(dialect)),
        dialect_(dialect.style == TextStyle::delimited ? dialect : Dialect{}) {
    read_text(rest_, kPieceBytes);
  }

  BlockJob next() override {
    std::string text = std::exchange(rest_, {});
    WholeRows whole;
    // Doubling keeps the search for the end of a very long row linear.
    while (whole.rows == 0 && read_text(text, std::max(kPieceBytes, text.size()))) {
      whole = whole_rows(text, dialect_);
      if (whole.rows == 0 && text.size() >= limits::kRowBytes) {
        throw QuoteInDoubt(at_line(done_.lines) + "the row is longer than the limit of " +
                           with_commas(limits::kRowBytes >> 20) + " MB. Look there for a quote that is not closed.");
      }
    }
    if (whole.rows > 0) {
      rest_ = text.substr(whole.bytes);
      text.resize(whole.bytes);
    }
    if (text.empty()) return {};
    const WholeRows above = std::exchange(done_, {0, done_.rows + whole.rows, done_.lines + whole.lines});
    return [piece = std::move(text), dialect = dialect_, above, is_last = whole.rows == 0]() mutable {
      return split_piece(std::move(piece), dialect, above, is_last);
    };
  }

  std::optional<double> share_read() const override { return stream_.share_read(); }

 private:
  // Appends UTF-8; false at the end of the file.
  bool read_text(std::string& text, std::size_t count) {
    if (!rewriter_) return stream_.read(text, count, done_.lines);
    const std::size_t before = text.size();
    while (text.size() < before + count && !lines_.line().empty()) rewriter_->rewrite(lines_, text);
    return text.size() > before;
  }

  TextStream stream_;
  LineReader lines_{stream_};
  std::unique_ptr<Rewriter> rewriter_;
  Dialect dialect_;   // Of the text once it is rewritten.
  std::string rest_;  // Read, but not yet in a piece.
  WholeRows done_;
};

}  // namespace

std::unique_ptr<BlockSource> open_delimited(const std::filesystem::path& file, const Dialect& dialect) {
  return std::make_unique<DelimitedBlocks>(file, dialect);
}

}  // namespace autoprep
