#pragma once

#include <string>
#include <string_view>

#include "read/io/xml_reader.hpp"

namespace autoprep {

// Gathers one cell's value from its element and its paragraphs.
class OdsCellValue {
 public:
  void start(const XmlElement& cell);
  void on_start(const XmlElement& element);
  void on_text(std::string_view piece);
  void on_end(std::string_view name);
  // In plain form. It lasts until the next call of start.
  std::string_view value();
  bool has_paragraph() const { return paragraphs_ > 0; }

 private:
  void append(std::size_t count, char c);

  std::string type_;
  std::string stored_;
  std::string shown_;
  std::string scratch_;
  std::size_t paragraphs_ = 0;
  bool in_paragraph_ = false;
};

}  // namespace autoprep
