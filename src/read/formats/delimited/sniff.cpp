#include "read/formats/delimited/sniff.hpp"

#include <algorithm>
#include <optional>
#include <string_view>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/formats/delimited/aligned.hpp"
#include "read/formats/delimited/delimiter.hpp"
#include "read/formats/delimited/markdown.hpp"
#include "read/formats/delimited/quoting.hpp"
#include "read/io/byte_stream.hpp"
#include "read/io/code_page.hpp"
#include "read/io/encoding.hpp"
#include "read/io/mixed_utf8.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kSniffedBytes = std::size_t{128} << 10;
constexpr std::size_t kMostSniffedBytes = std::size_t{2} << 20;
constexpr std::size_t kSniffedLines = 200;
constexpr std::size_t kFewestSniffedLines = 5;

std::string first_bytes(ByteStream& stream) {
  std::string bytes;
  while (stream.read(bytes, std::max(kSniffedBytes, bytes.size())) && bytes.size() >= kSniffedBytes) {
    if (bytes.size() < kMostSniffedBytes && count_line_ends(bytes) < kFewestSniffedLines) continue;
    // The last character may be cut in two. An even length keeps UTF-16 whole.
    for (int tries = 0; tries < 2 && !is_ascii(bytes.back()); ++tries) bytes.resize(bytes.size() - 2);
    break;
  }
  return bytes;
}

// Bytes that don't decode end the sample; reading the file reports them with their line.
std::string first_lines(std::string_view bytes, const std::string& encoding) {
  const bool is_whole_file = bytes.size() + 4 < kSniffedBytes;
  std::string decoded;
  if (encoding != kUtf8) Decoder(encoding).decode(bytes, decoded);
  std::string_view text = encoding == kUtf8 ? bytes : decoded;
  if (text.starts_with(kUtf8Mark)) text.remove_prefix(kUtf8Mark.size());
  const char line_end = text.find('\n') == std::string_view::npos ? '\r' : '\n';
  std::size_t end = 0;
  for (std::size_t lines = 0; lines < kSniffedLines; ++lines) {
    const std::size_t found = text.find(line_end, end);
    if (found == std::string_view::npos) return std::string(is_whole_file || end == 0 ? text : text.substr(0, end));
    end = found + 1;
  }
  return std::string(text.substr(0, end));
}

// Excel's `sep=;`, which it may have quoted or padded with separators.
std::optional<char> declared_delimiter(std::string_view text) {
  constexpr std::size_t kLength = std::string_view("sep=;").size();
  std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < kLength || fold_case(line.substr(0, kLength - 1)) != "sep=") return std::nullopt;
  const char delimiter = line[kLength - 1];
  const bool is_alone = line.find_first_not_of(std::string{delimiter, '"', ' '}, kLength) == std::string_view::npos;
  return is_alone && can_delimit(delimiter) ? std::optional(delimiter) : std::nullopt;
}

DelimiterChoice choose_delimiter(const std::string& text, std::optional<char> given, char quote) {
  return given ? DelimiterChoice{*given} : detect_delimiter(text, quote);
}

TextStyle detect_style(const std::string& text, char delimiter) {
  if (has_markdown_table(text)) return TextStyle::markdown;
  return has_aligned_table(text, delimiter) ? TextStyle::aligned : TextStyle::delimited;
}

std::string style_note(TextStyle style) {
  return std::string(style == TextStyle::aligned
                         ? "Read as columns lined up with blanks, without any rule lines"
                         : "Read as a Markdown table, without its rule and any text around it") +
         "; --delimiter reads it as delimited text.";
}

}  // namespace

Sniffed sniff_dialect(const std::filesystem::path& file, const ReadOverrides& overrides) {
  ByteStream stream(file);
  const std::string bytes = first_bytes(stream);
  Sniffed sniffed{.gzipped = stream.gzipped(), .is_ascii = std::ranges::all_of(bytes, is_ascii)};
  Dialect& dialect = sniffed.dialect;

  dialect.encoding_set = overrides.encoding.has_value();
  dialect.encoding = overrides.encoding ? *overrides.encoding : detect_encoding(bytes);
  const std::string text = first_lines(bytes, dialect.encoding);

  const std::optional<char> declared = declared_delimiter(text);
  sniffed.directive_rows = declared ? 1 : 0;
  const std::optional<char> given = overrides.delimiter ? overrides.delimiter : declared;
  dialect.quote = overrides.quote.value_or(dialect.quote);
  if (given == dialect.quote) throw InputError("the quote is also the delimiter. Correct --quote or --delimiter.");
  DelimiterChoice choice = choose_delimiter(text, given, dialect.quote);
  if (!given) dialect.style = detect_style(text, choice.delimiter);
  if (dialect.style != TextStyle::delimited) {
    sniffed.notes.push_back(style_note(dialect.style));
    return sniffed;
  }
  if (!overrides.quote && given != '\'' && may_use_single_quotes(text)) {
    const DelimiterChoice single = choose_delimiter(text, given, '\'');
    if (uses_single_quotes(text, {.delimiter = single.delimiter, .quote = '\''}, {.delimiter = choice.delimiter})) {
      choice = single;
      dialect.quote = '\'';
      sniffed.notes.emplace_back("Single quotes were taken to enclose cells; --quote double keeps them as text.");
    }
  }
  dialect.delimiter = choice.delimiter;
  dialect.spaced = choice.spaced;
  sniffed.is_prose = choice.is_prose;
  if (!choice.note.empty()) sniffed.notes.push_back(choice.note);
  dialect.backslash_escapes = uses_backslash_escapes(text, dialect);
  return sniffed;
}

std::string current_encoding(const std::filesystem::path& file, const Dialect& planned) {
  if (planned.encoding_set) return planned.encoding;
  ByteStream stream(file);
  const std::string bytes = first_bytes(stream);
  if (planned.mends_bytes()) {
    if (const auto proven = unicode_encoding(bytes)) return *proven;
    // Replacing every letter of a file that is now in a code page would lose them.
    const Utf8Survey survey = survey_utf8(file);
    return survey.bad > 0 && survey.sound == 0 ? guess_code_page(survey.bad_words) : planned.encoding;
  }
  if (is_unicode(planned.encoding) && !bytes.empty()) return detect_encoding(bytes);
  return unicode_encoding(bytes).value_or(planned.encoding);
}

std::string guessed_encoding_note(const std::string& encoding) {
  return "The text is not Unicode and was read as " + encoding + "; --encoding sets another code page.";
}

}  // namespace autoprep
