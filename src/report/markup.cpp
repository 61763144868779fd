#include "report/markup.hpp"

#include "base/phrases.hpp"

namespace autoprep {

Markup::Markup(const std::string& text) {
  for (const char c : printable(text)) {
    switch (c) {
      case '&':
        source_ += "&amp;";
        break;
      case '<':
        source_ += "&lt;";
        break;
      case '>':
        source_ += "&gt;";
        break;
      case '"':
        source_ += "&quot;";
        break;
      default:
        source_ += c;
    }
  }
}

Markup Markup::element(std::string_view name, Attributes attributes, const Markup& content) {
  Markup result;
  std::string& source = result.source_;
  source.append("<").append(name);
  for (const auto& [attribute, value] : attributes) {
    if (!value.empty()) source.append(" ").append(attribute).append("=\"").append(Markup(value).source_).append("\"");
  }
  source.append(">").append(content.source_).append("</").append(name).append(">");
  return result;
}

Markup Markup::verbatim(std::string_view source) {
  Markup result;
  result.source_ = source;
  return result;
}

}  // namespace autoprep
