#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "base/text.hpp"
#include "read/io/plain_xml.hpp"
#include "read/io/zip_archive.hpp"

struct XML_ParserStruct;

namespace autoprep {

// Digits alone, within range.
inline std::optional<std::uint32_t> parse_count(std::string_view digits) {
  std::uint64_t value = 0;
  for (const char c : digits) {
    value = 10 * value + (c - '0');
    if (!is_digit(c) || value > UINT32_MAX) return std::nullopt;
  }
  return digits.empty() ? std::nullopt : std::optional<std::uint32_t>(value);
}

// Streams an archive's XML file to a handler. A document type is refused, so no entity is ever expanded or fetched.
class XmlReader {
 public:
  // `record_end` is the end tag of an element that comes in great numbers, such as "</row>". It only adds speed.
  XmlReader(ZipEntry entry, XmlHandler& handler, std::string_view record_end = {});
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;

  // Parses one more piece; false once the document has ended. Throws InputError, and what the handler throws.
  bool advance();
  void read_to_end();
  // Without parsing. Only the end of the entry shows whether its checksum holds.
  void skip_to_end();
  std::uint64_t bytes_read() const { return bytes_read_; }

 private:
  template <typename Event>
  static void deliver(void* reader, Event event);
  void parse_records(std::string_view piece);
  void parse(std::string_view bytes);
  // Delivers the plain elements that come next, without the parser, and returns their length.
  std::size_t pass_plain_elements(std::string_view bytes);

  ZipEntry entry_;
  std::string piece_;
  std::string next_piece_;
  std::uint64_t bytes_read_ = 0;  // Up to the end of `piece_`.
  XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  std::string_view record_end_;
  PlainXml plain_;
  std::vector<XmlAttribute> attributes_;
  std::int64_t bytes_parsed_ = 0;
  std::int64_t last_end_tag_ = -1;  // Where it ended, among those bytes.
  std::exception_ptr failure_;
  std::size_t depth_ = 0;
  std::size_t bytes_since_event_ = 0;
  bool ended_ = false;
};

void for_each_element(ZipEntry entry, const std::function<void(const XmlElement&)>& visit);

}  // namespace autoprep
