#include "read/io/encoding.hpp"

#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/io/code_page.hpp"

namespace autoprep {
namespace {

using Signature = std::pair<std::string_view, std::string_view>;

constexpr std::array<Signature, 5> kByteOrderMarks{{{kUtf8Mark, kUtf8},
                                                    {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
                                                    {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
                                                    {"\xFF\xFE", "UTF-16LE"},
                                                    {"\xFE\xFF", "UTF-16BE"}}};

constexpr std::array<Signature, 4> kBinarySignatures{
    {{"PK\x03\x04", "a workbook or zip archive, not text. Rename it to .xlsx, or unpack it."},
     {"\xD0\xCF\x11\xE0",
      "an old or password-protected workbook, not text. Rename it to .xls, or save it without a password."},
     {"SQLite format 3", "a SQLite database, not text. Rename it to .sqlite."},
     {"%PDF-", "a PDF document, not text. Export the table as CSV."}}};

// True if each of eight bytes is ASCII and not zero.
// Whether so many bytes are ASCII, and none is zero. The fixed count lets the compiler use vector instructions.
template <std::size_t Count>
bool are_plain_ascii(const char* bytes) {
  unsigned char bits = 0;
  for (std::size_t i = 0; i < Count; ++i) bits |= static_cast<unsigned char>(bytes[i] | (bytes[i] - 1));
  return bits < 0x80;
}

bool is_control_byte(char c) { return is_ascii(c) && c < '\x1A' && (c < '\t' || c > '\r'); }

bool looks_binary(std::string_view text) {
  constexpr std::size_t kExamined = 4096;
  const std::string_view start = text.substr(0, kExamined);
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(start, is_control_byte));
  return controls > 2 && controls * 20 > start.size();
}

// UTF-16 writes separators and line ends with a zero byte, always on the same side.
std::optional<std::string> unmarked_utf16(std::string_view head) {
  if (head.find('\0') == std::string_view::npos) return std::nullopt;
  std::array<std::size_t, 2> breaks{};
  for (std::size_t at = 0; at < head.size(); ++at) {
    const bool is_break = std::string_view(",;|\t\r\n").find(head[at]) != std::string_view::npos;
    if (is_break && (at ^ 1) < head.size() && head[at ^ 1] == '\0') ++breaks[at % 2];
  }
  if (breaks[0] == breaks[1]) return std::nullopt;
  const std::string encoding = breaks[0] > breaks[1] ? "UTF-16LE" : "UTF-16BE";
  std::string text;
  if (!Decoder(encoding).decode(head, text) || looks_binary(text) || text.find('\0') != std::string::npos)
    return std::nullopt;
  // A stray zero byte beside a separator of 8-bit text would leave its other line ends inside characters.
  if (std::ranges::count(text, '\n') * 4 < std::ranges::count(head, '\n')) return std::nullopt;
  return encoding;
}

// A few broken bytes among many sound characters are damage in UTF-8, not a sign of a code page.
bool is_mostly_utf8(std::string_view bytes) {
  constexpr std::size_t kCutCharacter = 3;
  std::size_t sound = 0;
  std::size_t broken = 0;
  while (!bytes.empty()) {
    const std::size_t valid = valid_utf8_length(bytes);
    sound += std::ranges::count_if(bytes.substr(0, valid), [](char c) { return !is_ascii(c) && !is_continuation(c); });
    if (bytes.size() - valid > (sound > 0 ? kCutCharacter : 0)) ++broken;
    bytes.remove_prefix(std::min(valid + 1, bytes.size()));
  }
  return sound > 2 * broken;
}

}  // namespace

std::size_t valid_utf8_length(std::string_view bytes) {
  std::size_t at = 0;
  while (at < bytes.size()) {
    while (at + 64 <= bytes.size() && are_plain_ascii<64>(bytes.data() + at)) at += 64;
    while (at < bytes.size() && are_plain_ascii<1>(bytes.data() + at)) ++at;
    if (at == bytes.size()) break;
    utf8proc_int32_t character = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data() + at),
                                         static_cast<utf8proc_ssize_t>(bytes.size() - at), &character);
    if (length <= 0 || character == 0) break;
    at += length;
  }
  return at;
}

std::uint64_t count_line_ends(std::string_view text) {
  std::uint64_t count = std::ranges::count(text, '\n');
  for (std::size_t at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
    if (!text.substr(at).starts_with("\r\n")) ++count;
  }
  return count;
}

std::optional<std::string> unicode_encoding(std::string_view head) {
  for (const auto& [mark, encoding] : kByteOrderMarks) {
    if (head.starts_with(mark)) return std::string(encoding);
  }
  if (auto encoding = unmarked_utf16(head)) return encoding;
  if (is_mostly_utf8(head)) return std::string(kUtf8);
  return std::nullopt;
}

std::string detect_encoding(std::string_view head) {
  for (const auto& [signature, what] : kBinarySignatures) {
    if (head.starts_with(signature)) throw InputError("is " + std::string(what));
  }
  if (auto encoding = unicode_encoding(head)) return *encoding;
  if (looks_binary(head)) throw InputError("holds binary data, not text. Export the table again as CSV.");
  return valid_utf8_length(head) == head.size() ? std::string(kUtf8) : guess_code_page(head);
}

Decoder::Decoder(const std::string& encoding) : converter_(nullptr, &iconv_close) {
  // A slash would add iconv's own options, and no name at all means the locale's encoding.
  const bool is_name = !encoding.empty() && encoding.find('/') == std::string::npos;
  void* const opened = is_name ? iconv_open("UTF-8", encoding.c_str()) : nullptr;
  if (opened == nullptr || reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError("the encoding " + in_quotes(encoding) +
                     " is unknown. Use a name that `iconv -l` lists, such as UTF-8, UTF-16LE or WINDOWS-1252.");
  }
  converter_.reset(opened);
}

bool Decoder::decode(std::string_view bytes, std::string& into) {
  pending_.append(bytes);
  char* in = pending_.data();
  std::size_t in_left = pending_.size();
  int stop = E2BIG;
  while (stop == E2BIG) {
    std::size_t out_left = 2 * in_left + 16;
    into.resize(into.size() + out_left);
    char* out = into.data() + into.size() - out_left;
    // Some converters hold a letter back for an accent that may follow; an empty call ends the stream and frees it.
    const bool failed = iconv(converter_.get(), bytes.empty() ? nullptr : &in, &in_left, &out, &out_left) == SIZE_MAX;
    stop = failed ? errno : 0;
    into.resize(into.size() - out_left);
  }
  pending_.erase(0, pending_.size() - in_left);
  return stop != EILSEQ;
}

}  // namespace autoprep
