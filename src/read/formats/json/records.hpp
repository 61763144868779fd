#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/formats/json/normalizer.hpp"
#include "read/io/byte_stream.hpp"
#include "read/io/encoding.hpp"

namespace autoprep {

// Gets each field of a record. A nested object's fields are named "outer.inner", a list is its JSON text, numbers keep
// their digits, and null is empty. The cells of an array, and a lone value, have no name.
using FieldVisitor = std::function<void(const std::string& name, std::string_view value)>;

// Streams a file's top-level values, as in JSON Lines, or those of a list or object that was entered.
// Errors leave the place to the caller.
class JsonRecords {
 public:
  enum class Item : std::uint8_t { object, array, other, end };

  explicit JsonRecords(const std::filesystem::path& file);

  // Each goes into the next value if that is of its kind. Not within a list.
  bool enter_list() { return enter('['); }
  bool enter_object() { return enter('{'); }
  // Within an object, the key of the next value. Nothing at its end, which leaves it.
  std::optional<std::string> next_key();
  // Reads one value, and visits its fields. The end of a top-level list is passed over.
  Item next(const FieldVisitor& visit);
  bool is_in_list() const { return !open_.empty() && open_.back().is_list; }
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
  void require(char wanted, const std::string& name);
  bool enter(char bracket);
  // Passes the comma before the next item, or else leaves the list or object.
  bool continues(char closing);

  struct Open {
    bool is_list = false;
    bool has_items = false;
  };

  ByteStream stream_;
  std::optional<Decoder> decoder_;
  JsonNormalizer normalizer_;
  std::string piece_;
  std::size_t at_ = 0;
  std::uint64_t line_ = 1;
  std::uint64_t bytes_read_ = 0;
  std::uint64_t bytes_since_token_ = 0;
  std::vector<Open> open_;
};

}  // namespace autoprep
