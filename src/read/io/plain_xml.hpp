#pragma once

#include <string_view>
#include <vector>

#include "read/io/xml_events.hpp"

namespace autoprep {

// Reads an element that needs nothing of XML but tags: printable ASCII without entities, comments or namespace
// declarations. Nearly every row of a sheet is one, and a full parser takes several times as long over it.
class PlainXml {
 public:
  static constexpr std::size_t kMostDepth = 6;

  // The length of the element that the text starts with, or 0 if it is not plain, not sound or not all there.
  std::size_t scan(std::string_view text);
  // Tells of the element that was scanned last, as a child of one at `depth`.
  void deliver(std::size_t depth, XmlHandler& handler) const;

 private:
  struct Event {
    enum Kind : std::uint8_t { start, text, end };
    Event(Kind own_kind, std::string_view own_words) : kind(own_kind), words(own_words) {}

    Kind kind;
    std::string_view words;
    std::uint32_t first_attribute = 0;
    std::uint32_t attributes = 0;
  };

  bool scan_start_tag();
  bool scan_end_tag();
  bool skip(std::string_view expected);
  std::string_view take_all(std::uint8_t kind_of_character);
  // With its prefix, and without.
  std::pair<std::string_view, std::string_view> take_name();

  std::string_view rest_;
  std::vector<Event> events_;
  std::vector<XmlAttribute> attributes_;
  std::vector<std::pair<std::string_view, std::string_view>> open_;
};

}  // namespace autoprep
