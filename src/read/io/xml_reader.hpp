#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "read/io/plain_xml.hpp"
#include "read/io/zip_archive.hpp"

struct XML_ParserStruct;

namespace autoprep {

// Digits alone, within range.
std::optional<std::uint32_t> parse_count(std::string_view digits);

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
  ZipEntry& entry() { return entry_; }

 private:
  template <typename Event>
  static void deliver(void* reader, Event event);
  void parse(std::string_view bytes);
  // Delivers the plain elements that come next, without the parser, and returns their length.
  std::size_t pass_plain_elements(std::string_view bytes);

  ZipEntry entry_;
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
