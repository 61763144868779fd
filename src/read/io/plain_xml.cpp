#include "read/io/plain_xml.hpp"

#include <array>

#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr std::uint8_t kInName = 1;
constexpr std::uint8_t kInValue = 2;
constexpr std::uint8_t kInText = 4;

constexpr auto kXmlCharacters = [] {
  std::array<std::uint8_t, 256> kinds{};
  for (char c = ' '; c <= '~'; ++c) {
    if (c == '<' || c == '&') continue;
    kinds[c] = (is_letter(c) || is_digit(c) ? kInName : 0) | (c != '"' ? kInValue : 0) | (c != '>' ? kInText : 0);
  }
  return kinds;
}();

}  // namespace

inline bool PlainXml::skip(std::string_view expected) {
  if (!rest_.starts_with(expected)) return false;
  rest_.remove_prefix(expected.size());
  return true;
}

inline std::string_view PlainXml::take_all(std::uint8_t kind_of_character) {
  std::size_t size = 0;
  while (size < rest_.size() && (kXmlCharacters[static_cast<unsigned char>(rest_[size])] & kind_of_character) != 0)
    ++size;
  const std::string_view taken(rest_.data(), size);
  rest_.remove_prefix(size);
  return taken;
}

inline std::pair<std::string_view, std::string_view> PlainXml::take_name() {
  const std::string_view first = take_all(kInName);
  if (first.empty() || is_digit(first.front()) || first == "xmlns") return {};
  const std::string_view last = skip(":") ? take_all(kInName) : first;
  return {{first.data(), rest_.data()}, last};
}

std::size_t PlainXml::scan(std::string_view text) {
  rest_ = text;
  events_.clear();
  attributes_.clear();
  open_.clear();
  if (!skip("<") || !scan_start_tag()) return 0;
  while (!open_.empty()) {
    if (const std::string_view words = take_all(kInText); !words.empty()) events_.emplace_back(Event::text, words);
    if (!skip("<") || !(skip("/") ? scan_end_tag() : scan_start_tag())) return 0;
  }
  return text.size() - rest_.size();
}

bool PlainXml::scan_start_tag() {
  const auto names = take_name();
  if (names.second.empty() || open_.size() == kMostDepth) return false;
  Event& event = events_.emplace_back(Event::start, names.second);
  event.first_attribute = attributes_.size();
  for (; skip(" ") && !rest_.starts_with('/'); ++event.attributes) {
    const std::string_view name = take_name().second;
    if (name.empty() || !skip("=\"")) return false;
    attributes_.push_back({name, take_all(kInValue)});
    if (!skip("\"")) return false;
  }
  if (skip("/")) {
    events_.emplace_back(Event::end, names.second);
  } else {
    open_.push_back(names);
  }
  return skip(">");
}

bool PlainXml::scan_end_tag() {
  const auto [whole, name] = open_.back();
  events_.emplace_back(Event::end, name);
  open_.pop_back();
  return skip(whole) && skip(">");
}

void PlainXml::deliver(std::size_t depth, XmlHandler& handler) const {
  for (const Event& event : events_) {
    if (event.kind == Event::start) {
      handler.on_start({event.words, ++depth, {attributes_.data() + event.first_attribute, event.attributes}});
    } else if (event.kind == Event::text) {
      handler.on_text(event.words);
    } else {
      --depth;
      handler.on_end(event.words);
    }
  }
}

}  // namespace autoprep
