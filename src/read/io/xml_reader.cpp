#include "read/io/xml_reader.hpp"

#include <expat.h>

#include <new>

#include "base/limits.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

// expat holds a tag or comment whole, and scans it anew with every piece.
constexpr std::size_t kLongestTagBytes = std::size_t{4} << 20;

std::string_view without_prefix(const char* name) {
  const char* end = name;
  for (; *end != '\0'; ++end) {
    if (*end == ':') name = end + 1;
  }
  return {name, end};
}

}  // namespace

std::optional<std::uint32_t> XmlElement::number(std::string_view wanted) const {
  return parse_count(attribute(wanted));
}

// An exception must not pass through expat's C frames.
template <typename Event>
void XmlReader::deliver(void* reader, Event event) {
  XmlReader& self = *static_cast<XmlReader*>(reader);
  if (self.failure_) return;
  self.bytes_since_event_ = 0;
  try {
    event(self);
  } catch (...) {
    self.failure_ = std::current_exception();
    XML_StopParser(self.parser_.get(), XML_FALSE);
  }
}

XmlReader::XmlReader(ZipEntry entry, XmlHandler& handler, std::string_view record_end)
    : entry_(std::move(entry)),
      handler_(handler),
      parser_(XML_ParserCreate(nullptr), &XML_ParserFree),
      record_end_(record_end) {
  if (!parser_) throw std::bad_alloc();
  XML_SetUserData(parser_.get(), this);
  XML_SetStartElementHandler(parser_.get(), [](void* reader, const char* name, const char** attributes) {
    deliver(reader, [&](XmlReader& self) {
      if (++self.depth_ > limits::kNesting) {
        fail_damaged_workbook(self.entry_.name() + " is nested past the limit of " +
                              counted(limits::kNesting, "level"));
      }
      self.attributes_.clear();
      for (const char** pair = attributes; *pair != nullptr; pair += 2) {
        if (!std::string_view(pair[0]).starts_with("xmlns"))
          self.attributes_.push_back({without_prefix(pair[0]), pair[1]});
      }
      self.handler_.on_start({without_prefix(name), self.depth_, self.attributes_});
    });
  });
  XML_SetEndElementHandler(parser_.get(), [](void* reader, const char* name) {
    deliver(reader, [&](XmlReader& self) {
      --self.depth_;
      self.last_end_tag_ = XML_GetCurrentByteIndex(self.parser_.get()) + XML_GetCurrentByteCount(self.parser_.get());
      self.handler_.on_end(without_prefix(name));
    });
  });
  XML_SetCharacterDataHandler(parser_.get(), [](void* reader, const char* text, int size) {
    deliver(reader, [&](XmlReader& self) { self.handler_.on_text({text, static_cast<std::size_t>(size)}); });
  });
  XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* reader, const char*, const char*, const char*, int) {
    deliver(reader, [](XmlReader& self) {
      fail_damaged_workbook(self.entry_.name() + " declares a document type, whose XML entities are never expanded");
    });
  });
}

bool XmlReader::advance() {
  if (ended_) return false;
  if (next_piece_.empty()) next_piece_ = entry_.read();
  std::swap(piece_, next_piece_);
  next_piece_.clear();
  bytes_read_ += piece_.size();
  ended_ = piece_.empty();
  // Unpacking takes a third as long as parsing, so the next piece is unpacked meanwhile.
  parallel_for(entry_.bytes_read() < entry_.size() ? 2 : 1, [&](std::size_t task) {
    if (task == 0) parse_records(piece_);
    if (task == 1) next_piece_ = entry_.read();
  });
  return !ended_;
}

void XmlReader::parse_records(std::string_view piece) {
  for (std::size_t at = 0; !record_end_.empty() && (at = piece.find(record_end_)) != std::string_view::npos;) {
    parse(piece.substr(0, at + record_end_.size()));
    piece.remove_prefix(at + record_end_.size());
    piece.remove_prefix(pass_plain_elements(piece));
  }
  parse(piece);
}

void XmlReader::parse(std::string_view bytes) {
  bytes_parsed_ += std::ssize(bytes);
  bytes_since_event_ += bytes.size();
  if (bytes_since_event_ > kLongestTagBytes) {
    fail_damaged_workbook(entry_.name() + " has a tag past the limit of " + std::to_string(kLongestTagBytes >> 20) +
                          " MB");
  }
  const XML_Status status = XML_Parse(parser_.get(), bytes.data(), static_cast<int>(bytes.size()), ended_);
  if (failure_) std::rethrow_exception(failure_);
  if (status != XML_STATUS_OK) {
    fail_damaged_workbook(entry_.name() + ", line " + std::to_string(XML_GetCurrentLineNumber(parser_.get())) + ": " +
                          XML_ErrorString(XML_GetErrorCode(parser_.get())));
  }
}

std::size_t XmlReader::pass_plain_elements(std::string_view bytes) {
  // The parser may be inside a comment, or have events to come. It doesn't miss whole elements that follow an end tag.
  if (last_end_tag_ != bytes_parsed_ || depth_ == 0 || depth_ + PlainXml::kMostDepth > limits::kNesting) return 0;
  std::size_t passed = 0;
  while (const std::size_t length = plain_.scan(bytes.substr(passed))) {
    plain_.deliver(depth_, handler_);
    passed += length;
  }
  return passed;
}

void XmlReader::skip_to_end() {
  while (!entry_.read().empty()) continue;
  bytes_read_ = entry_.bytes_read();
}

void XmlReader::read_to_end() {
  while (advance()) continue;
}

void for_each_element(ZipEntry entry, const std::function<void(const XmlElement&)>& visit) {
  struct Visitor : XmlHandler {
    const std::function<void(const XmlElement&)>* function = nullptr;
    void on_start(const XmlElement& element) override { (*function)(element); }
  } visitor;
  visitor.function = &visit;
  XmlReader(std::move(entry), visitor).read_to_end();
}

}  // namespace autoprep
