#include "read/formats/xls/records.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"
#include "read/formats/xls/compound_file.hpp"
#include "read/io/encoding.hpp"
#include "read/io/zip_archive.hpp"

namespace autoprep {
namespace {

// Half a surrogate pair, which Excel leaves when it cuts a text short, becomes U+FFFD.
std::string xls_units_as_utf8(std::u16string_view units) {
  std::string text;
  for (std::size_t at = 0; at < units.size(); ++at) {
    int character = units[at];
    if (character >> 10 == 0xD800 >> 10 && at + 1 < units.size() && units[at + 1] >> 10 == 0xDC00 >> 10) {
      character = 0x10000 + ((character & 0x3FF) << 10) + (units[++at] & 0x3FF);
    }
    if (character == 0) continue;
    if (!utf8proc_codepoint_valid(character)) character = 0xFFFD;
    std::array<utf8proc_uint8_t, 4> bytes{};
    text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(character, bytes.data()));
  }
  return text;
}

}  // namespace

XlsRecords::XlsRecords(std::string_view stream, std::size_t start, std::string code_page)
    : stream_(stream), next_(start), code_page_(std::move(code_page)) {}

XlsRecord XlsRecords::next() {
  const auto kind = static_cast<XlsRecord>(little_endian(stream_, next_, 2));
  const std::size_t size = little_endian(stream_, next_ + 2, 2);
  rest_ = stream_.substr(next_ + 4, size);
  next_ += 4 + size;
  return kind;
}

bool XlsRecords::has_more() const {
  return !rest_.empty() || static_cast<XlsRecord>(little_endian(stream_, next_, 2)) == XlsRecord::continued;
}

void XlsRecords::continue_record() {
  while (rest_.empty()) {
    if (next() != XlsRecord::continued) fail_damaged_workbook("a record is too short");
  }
}

std::uint64_t XlsRecords::number(std::size_t bytes) {
  std::uint64_t value = 0;
  for (std::size_t at = 0; at < bytes; ++at) {
    continue_record();
    value |= std::uint64_t{static_cast<unsigned char>(rest_.front())} << (8 * at);
    rest_.remove_prefix(1);
  }
  return value;
}

void XlsRecords::skip(std::size_t bytes) {
  while (bytes > 0) {
    continue_record();
    const std::size_t size = std::min(bytes, rest_.size());
    rest_.remove_prefix(size);
    bytes -= size;
  }
}

std::string XlsRecords::text(std::size_t length_bytes) {
  const std::size_t length = number(length_bytes);
  // Some writers leave out the flags of an empty text.
  if (length == 0 && !has_more()) return {};
  if (code_page_.empty()) return unicode_text(length);
  std::string bytes;
  while (bytes.size() < length) bytes += static_cast<char>(number(1));
  std::erase(bytes, '\0');
  if (std::ranges::all_of(bytes, is_ascii)) return bytes;
  Decoder decoder(code_page_);
  std::string text;
  if (!decoder.decode(bytes, text) || !decoder.decode({}, text)) {
    fail_damaged_workbook("a text is not in its encoding, " + code_page_);
  }
  return text;
}

std::string XlsRecords::unicode_text(std::size_t length) {
  std::uint64_t flags = number(1);
  const std::size_t run_bytes = (flags & 8) != 0 ? 4 * number(2) : 0;
  const std::size_t phonetic_bytes = (flags & 4) != 0 ? number(4) : 0;
  std::u16string units;
  while (units.size() < length) {
    // Each record that continues a text says anew how wide its characters are.
    if (rest_.empty()) flags = number(1);
    units += static_cast<char16_t>(number((flags & 1) != 0 ? 2 : 1));
  }
  skip(run_bytes + phonetic_bytes);
  return xls_units_as_utf8(units);
}

}  // namespace autoprep
