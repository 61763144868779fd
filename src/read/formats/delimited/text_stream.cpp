#include "read/formats/delimited/text_stream.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

std::string not_encoded_as(const std::string& encoding) {
  return "the text is not valid " + encoding + ". Name its encoding with --encoding, or save the file as UTF-8.";
}

}  // namespace

std::string at_line(std::uint64_t lines_above) { return "line " + std::to_string(lines_above + 1) + ": "; }

void require_utf8(std::string_view text, std::uint64_t lines_above) {
  const std::size_t valid = valid_utf8_length(text);
  if (valid == text.size()) return;
  const std::string place = at_line(lines_above + count_line_ends(text.substr(0, valid)));
  if (text[valid] == '\0') throw InputError(place + "a zero byte, so this is binary or damaged. Export it again.");
  throw NotEncoded(place + not_encoded_as("UTF-8"), std::string(text));
}

TextStream::TextStream(const std::filesystem::path& file, const Dialect& dialect)
    : bytes_(file), encoding_(dialect.encoding) {
  if (encoding_ != kUtf8) {
    decoder_.emplace(encoding_);
  } else if (dialect.mends_bytes()) {
    mender_.emplace(dialect.fallback_encoding);
  }
}

bool TextStream::read(std::string& text, std::size_t count, std::uint64_t lines_above) {
  const std::size_t before = text.size();
  const bool more = read_decoded(text, count, lines_above);
  if (std::exchange(is_at_start_, false) && text.starts_with(kUtf8Mark)) text.erase(0, kUtf8Mark.size());
  return more || text.size() > before;
}

bool TextStream::read_decoded(std::string& text, std::size_t count, std::uint64_t lines_above) {
  if (!decoder_ && !mender_) return bytes_.read(text, count);
  std::string raw;
  const bool more = bytes_.read(raw, count);
  if (mender_) mender_->mend(raw, text);
  if (!decoder_) return more;
  const bool is_valid = decoder_->decode(raw, text);
  if (is_valid && (more || !decoder_->is_mid_character())) return more;
  throw NotEncoded(at_line(lines_above + count_line_ends(text)) +
                       (is_valid ? "the file is cut short in the middle of a character. Copy or export it again."
                                 : not_encoded_as(encoding_)),
                   std::move(raw));
}

std::string_view first_line(std::string_view text) {
  const std::size_t end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; }) - text.begin();
  return text.substr(0, end + (text.substr(end).starts_with("\r\n") ? 2 : 1));
}

std::string_view without_line_end(std::string_view line) { return line.substr(0, line.find_last_not_of("\r\n") + 1); }

std::string_view LineReader::ahead(std::size_t bytes) {
  constexpr std::size_t kBytesAtOnce = std::size_t{256} << 10;
  for (;;) {
    const std::string_view rest = std::string_view(text_).substr(at_);
    const std::size_t last = std::min(bytes - 1, rest.size());
    const std::size_t end = last + first_line(rest.substr(last)).size();
    if (end < rest.size() || has_ended_) return rest.substr(0, end);
    if (end - last >= limits::kRowBytes) {
      throw InputError(at_line(lines_above_ + count_line_ends(rest.substr(0, last))) +
                       "the row is longer than the limit of " + with_commas(limits::kRowBytes >> 20) +
                       " MB. Shorten it.");
    }
    text_.erase(0, std::exchange(at_, 0));
    has_ended_ = !stream_.read(text_, std::max(kBytesAtOnce, text_.size()), lines_above_);
  }
}

void LineReader::skip(std::size_t bytes) {
  const std::string_view passed = std::string_view(text_).substr(at_, bytes);
  require_utf8(passed, lines_above_);
  lines_above_ += count_line_ends(passed);
  at_ += passed.size();
}

}  // namespace autoprep
