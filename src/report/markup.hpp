#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

namespace autoprep {

// HTML, SVG or XML. Text can only get in escaped, so no name or value can become an element or an attribute.
class Markup {
 public:
  using Attributes = std::initializer_list<std::pair<std::string_view, std::string>>;

  Markup() = default;
  Markup(const std::string& text);
  Markup(const char* text) : Markup(std::string(text)) {}

  // An attribute without a value is left out.
  static Markup element(std::string_view name, Attributes attributes, const Markup& content = {});
  // For the program's own constants alone.
  static Markup verbatim(std::string_view source);

  Markup& operator+=(const Markup& more) {
    source_ += more.source_;
    return *this;
  }
  friend Markup operator+(Markup first, const Markup& second) {
    first += second;
    return first;
  }
  bool empty() const { return source_.empty(); }
  const std::string& source() const { return source_; }

 private:
  std::string source_;
};

// An element with at most a class.
inline Markup styled(std::string_view name, const std::string& classes, const Markup& content = {}) {
  return Markup::element(name, {{"class", classes}}, content);
}

inline Markup on_a_line(const Markup& content) { return content + Markup::verbatim("\n"); }

}  // namespace autoprep
