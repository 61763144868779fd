#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

// Names come without their prefix, which differs from writer to writer.
namespace autoprep {

struct XmlAttribute {
  std::string_view name;
  std::string_view value;
};

struct XmlElement {
  std::string_view name;
  std::size_t depth = 0;  // 1 for the root.
  std::span<const XmlAttribute> attributes;

  // Empty if absent.
  std::string_view attribute(std::string_view wanted) const {
    for (const XmlAttribute& each : attributes) {
      if (each.name == wanted) return each.value;
    }
    return {};
  }
  std::optional<std::uint32_t> number(std::string_view wanted) const;
};

class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void on_start(const XmlElement& element) = 0;
  virtual void on_end(std::string_view /*name*/) {}
  // An element's text may come in several pieces.
  virtual void on_text(std::string_view /*text*/) {}
};

}  // namespace autoprep
