#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "read/io/zip_archive.hpp"

struct XML_ParserStruct;

namespace autoprep {

// Names come without their prefix, which differs from writer to writer.
struct XmlElement {
  std::string_view name;
  std::size_t depth = 0;  // 1 for the root.
  const char** attributes = nullptr;

  // Empty if absent.
  std::string_view attribute(std::string_view wanted) const;
  std::optional<std::uint32_t> number(std::string_view wanted) const;
};

// Digits alone, within range.
std::optional<std::uint32_t> parse_count(std::string_view digits);

class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void on_start(const XmlElement& element) = 0;
  virtual void on_end(std::string_view /*name*/) {}
  // An element's text may come in several pieces.
  virtual void on_text(std::string_view /*text*/) {}
};

// Streams an archive's XML file to a handler. A document type is refused, so no entity is ever expanded or fetched.
class XmlReader {
 public:
  XmlReader(ZipEntry entry, XmlHandler& handler);
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;

  // Parses one more piece; false once the document has ended. Throws InputError, and what the handler throws.
  bool advance();
  void read_to_end();
  ZipEntry& entry() { return entry_; }

 private:
  template <typename Event>
  static void deliver(void* reader, Event event);

  ZipEntry entry_;
  XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  std::exception_ptr failure_;
  std::size_t depth_ = 0;
  std::size_t bytes_since_event_ = 0;
  bool ended_ = false;
};

void for_each_element(ZipEntry entry, const std::function<void(const XmlElement&)>& visit);

}  // namespace autoprep
