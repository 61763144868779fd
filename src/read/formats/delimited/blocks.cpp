#include "read/formats/delimited/blocks.hpp"

#include <algorithm>
#include <optional>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/formats/delimited/split_rows.hpp"
#include "read/io/byte_stream.hpp"
#include "read/io/encoding.hpp"

namespace autoprep {
namespace {

// A piece and its cells' positions stay in the processor's cache.
constexpr std::size_t kPieceBytes = std::size_t{256} << 10;
constexpr char kDosEndOfFile = '\x1A';

std::string at_line(std::uint64_t lines_above) { return "line " + std::to_string(lines_above + 1) + ": "; }

std::string not_encoded_as(const std::string& encoding) {
  return "the text is not valid " + encoding + ". Name its encoding with --encoding, or save the file as UTF-8.";
}

void require_utf8(const std::string& text, std::uint64_t lines_above) {
  const std::size_t valid = valid_utf8_length(text);
  if (valid == text.size()) return;
  const std::string place = at_line(lines_above + count_line_ends(std::string_view(text).substr(0, valid)));
  if (text[valid] == '\0') throw InputError(place + "a zero byte, so this is binary or damaged. Export it again.");
  throw NotUtf8(place + not_encoded_as("UTF-8"), text);
}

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
    throw InputError(at_line(above.lines + *split.unclosed_quote) +
                     "a quote opens a cell and is not closed. Close it, or write a quote inside a cell as two.");
  }
  split.quirks.end_mark = has_end_mark;
  Block block{std::move(split.rows), above.rows, split.quirks};
  require_within_limits(block, is_long);
  return block;
}

class DelimitedBlocks : public BlockSource {
 public:
  DelimitedBlocks(const std::filesystem::path& file, Dialect dialect) : bytes_(file), dialect_(std::move(dialect)) {
    if (dialect_.encoding != kUtf8) decoder_.emplace(dialect_.encoding);
    read_text(rest_, kPieceBytes);
    if (rest_.starts_with(kUtf8Mark)) rest_.erase(0, kUtf8Mark.size());
  }

  BlockJob next() override {
    std::string text = std::exchange(rest_, {});
    WholeRows whole;
    // Doubling keeps the search for the end of a very long row linear.
    while (whole.rows == 0 && read_text(text, std::max(kPieceBytes, text.size()))) {
      whole = whole_rows(text, dialect_);
      if (whole.rows == 0 && text.size() >= limits::kRowBytes) {
        throw InputError(at_line(done_.lines) + "the row is longer than the limit of " +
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

  std::optional<double> share_read() const override { return bytes_.share_read(); }

 private:
  // Appends UTF-8; false at the end of the file.
  bool read_text(std::string& text, std::size_t count) {
    if (!decoder_) return bytes_.read(text, count);
    std::string raw;
    const bool more = bytes_.read(raw, count);
    const bool is_valid = decoder_->decode(raw, text);
    if (is_valid && (more || !decoder_->is_mid_character())) return more;
    throw InputError(at_line(done_.lines + count_line_ends(text)) +
                     (is_valid ? "the file is cut short in the middle of a character. Copy or export it again."
                               : not_encoded_as(dialect_.encoding)));
  }

  ByteStream bytes_;
  Dialect dialect_;
  std::optional<Decoder> decoder_;
  std::string rest_;  // Read, but not yet in a piece.
  WholeRows done_;
};

}  // namespace

std::unique_ptr<BlockSource> open_delimited(const std::filesystem::path& file, const Dialect& dialect) {
  return std::make_unique<DelimitedBlocks>(file, dialect);
}

}  // namespace autoprep
