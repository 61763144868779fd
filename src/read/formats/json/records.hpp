#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "read/io/byte_stream.hpp"
#include "read/io/encoding.hpp"

namespace autoprep {

// Gets each field of a record. A nested object's fields are named "outer.inner", a list is its JSON text, numbers keep
// their digits, and null is empty.
using FieldVisitor = std::function<void(const std::string& name, std::string_view value)>;

// Streams the elements of a file's top-level array, or else its top-level values, as in JSON Lines.
// Errors leave the place to the caller.
class JsonRecords {
 public:
  enum class Item : std::uint8_t { object, other, end };

  explicit JsonRecords(const std::filesystem::path& file);

  // Reads one item, and visits its fields if it is an object.
  Item next(const FieldVisitor& visit);
  bool is_array() const { return is_array_; }
  std::uint64_t line() const { return line_; }
  std::uint64_t bytes_read() const { return bytes_read_; }

 private:
  class Cursor;
  class Flattener;

  bool has_byte() { return at_ < piece_.size() || refill(); }
  bool refill();
  void skip_byte() { line_ += piece_[at_++] == '\n' ? 1 : 0; }
  void skip_space();
  // Skips white space, and then `wanted` if it is next.
  bool take(char wanted);
  bool reaches_item();

  ByteStream stream_;
  std::optional<Decoder> decoder_;
  std::string piece_;
  std::size_t at_ = 0;
  std::uint64_t line_ = 1;
  std::uint64_t bytes_read_ = 0;
  std::uint64_t bytes_since_token_ = 0;
  std::uint64_t items_ = 0;
  bool is_array_ = false;
};

}  // namespace autoprep
