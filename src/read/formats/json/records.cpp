#include "read/formats/json/records.hpp"

#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/grid/row_assembler.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kJsonPieceBytes = std::size_t{64} << 10;

[[noreturn]] void fail_invalid_json(const std::string& cause) {
  throw InputError("the JSON is not valid: " + cause + ". Mend the file, or export it again.");
}

// The library's message without its position, which counts from the record, and without the bytes that it quotes.
std::string json_error_cause(std::string_view message) {
  const std::size_t dash = message.find(" - ");
  if (dash == std::string_view::npos) return "a number is too large";
  if (message.substr(dash).starts_with(" - unexpected end of input")) return "the file is cut off";
  return std::string(message.substr(dash + 3, message.find("; last read") - dash - 3));
}

bool check_json_depth(std::size_t depth) {
  if (depth <= limits::kNesting) return true;
  throw InputError("the JSON is nested past the limit of " + counted(limits::kNesting, "level") + ". Flatten it.");
}

}  // namespace

// Lets the parser pull bytes, so that it can stop after each record.
class JsonRecords::Cursor {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  explicit Cursor(JsonRecords& records) : records_(&records) {}
  char operator*() const { return records_->piece_[records_->at_]; }
  Cursor& operator++() {
    records_->skip_byte();
    return *this;
  }
  // Only ever compared with the end.
  bool operator==(const Cursor& /*end*/) const { return !records_->has_byte(); }

 private:
  JsonRecords* records_;
};

// The parser's event handler.
class JsonRecords::Flattener {
 public:
  Flattener(JsonRecords& records, const FieldVisitor& visit) : records_(records), visit_(visit) {}

  bool null() { return add(list_depth_ > 0 ? "null" : ""); }
  bool boolean(bool value) { return add(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return add(std::to_string(value)); }
  bool number_float(double /*rounded*/, std::string digits) {
    // Without a sign, 1e5 would be taken for a code.
    const std::size_t letter = digits.find_first_of("eE");
    if (letter != std::string::npos && is_digit(digits[letter + 1])) digits.insert(letter + 1, 1, '+');
    return add(digits);
  }
  bool string(const std::string& text) { return list_depth_ > 0 ? add(nlohmann::json(text).dump()) : add(text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }

  bool start_object(std::size_t /*size*/) {
    if (list_depth_ > 0 || is_row_) return open_in_list("{");
    if (!prefixes_.empty()) name_ += '.';
    prefixes_.push_back(name_.size());
    return check_depth();
  }
  bool key(const std::string& name) {
    if (list_depth_ > 0) return add(nlohmann::json(name).dump() += ':');
    name_.resize(prefixes_.back());
    name_ += name;
    return true;
  }
  bool end_object() {
    if (list_depth_ > 0) return close_in_list('}');
    prefixes_.pop_back();
    return true;
  }
  bool start_array(std::size_t /*size*/) {
    if (is_row_ || !prefixes_.empty()) return open_in_list("[");
    is_row_ = true;
    return true;
  }
  bool end_array() { return list_depth_ == 0 || close_in_list(']'); }
  static bool parse_error(std::size_t /*at*/, const std::string& /*token*/, const std::exception& error) {
    fail_invalid_json(json_error_cause(error.what()));
  }

 private:
  bool is_wanted() const { return static_cast<bool>(visit_); }

  bool add(std::string_view text) {
    records_.bytes_since_token_ = 0;
    if (!is_wanted()) return true;
    if (list_depth_ == 0) {
      visit_(name_, text);
      return true;
    }
    if (!list_.empty() && std::string_view("[{:").find(list_.back()) == std::string_view::npos) list_ += ',';
    check_cell_bytes(list_.append(text).size());
    return true;
  }
  bool open_in_list(std::string_view bracket) {
    if (list_depth_++ == 0) list_.clear();
    return check_depth() && add(bracket);
  }
  bool close_in_list(char bracket) {
    if (is_wanted()) list_ += bracket;
    return --list_depth_ > 0 || add(list_);
  }
  bool check_depth() const { return check_json_depth(prefixes_.size() + list_depth_ + records_.open_.size()); }

  JsonRecords& records_;
  const FieldVisitor& visit_;
  std::string name_;
  std::vector<std::size_t> prefixes_;  // For each open object, how much of the name its fields share.
  std::string list_;
  std::size_t list_depth_ = 0;
  bool is_row_ = false;  // The value is an array, whose items are cells.
};

JsonRecords::JsonRecords(const std::filesystem::path& file) : stream_(file) {
  if (has_byte() && piece_.starts_with(kUtf8Mark)) at_ = kUtf8Mark.size();
  skip_space();
  if (!has_byte()) throw InputError("the file is empty. Export it again, or remove it.");
}

bool JsonRecords::refill() {
  // The parser holds a whole token.
  check_cell_bytes(bytes_since_token_);
  piece_.clear();
  at_ = 0;
  for (bool more = true; more && piece_.empty();) {
    std::string bytes;
    more = stream_.read(bytes, kJsonPieceBytes);
    if (bytes_read_ == 0) {
      if (const auto encoding = unicode_encoding(bytes); encoding && encoding != kUtf8) decoder_.emplace(*encoding);
    }
    bytes_read_ += bytes.size();
    bytes_since_token_ += bytes.size();
    std::string decoded;
    if (decoder_ && !decoder_->decode(bytes, decoded)) fail_invalid_json("its encoding is broken");
    if (const std::string& text = decoder_ ? decoded : bytes; !text.empty()) normalizer_.append(text, piece_);
    if (!more) normalizer_.append({}, piece_);
  }
  return !piece_.empty();
}

void JsonRecords::skip_space() {
  while (has_byte() && std::string_view(" \t\r\n").find(piece_[at_]) != std::string_view::npos) skip_byte();
}

bool JsonRecords::take(char wanted) {
  skip_space();
  if (!has_byte() || piece_[at_] != wanted) return false;
  skip_byte();
  return true;
}

void JsonRecords::require(char wanted, const std::string& name) {
  if (!take(wanted)) fail_invalid_json(has_byte() ? name + " is missing" : "the file is cut off");
}

bool JsonRecords::enter(char bracket) {
  if (!take(bracket)) return false;
  open_.push_back({.is_list = bracket == '['});
  return check_json_depth(open_.size());
}

bool JsonRecords::continues(char closing) {
  if (take(closing)) {
    open_.pop_back();
    return false;
  }
  if (std::exchange(open_.back().has_items, true)) require(',', "a comma");
  return true;
}

std::optional<std::string> JsonRecords::next_key() {
  if (!continues('}')) return std::nullopt;
  skip_space();
  if (has_byte() && piece_[at_] != '"') fail_invalid_json("a key in quotes is missing");
  std::string key;
  next([&](const std::string& /*name*/, std::string_view text) { key = text; });
  require(':', "a colon");
  return key;
}

JsonRecords::Item JsonRecords::next(const FieldVisitor& visit) {
  if (is_in_list() && !continues(']') && !open_.empty()) return Item::end;
  skip_space();
  if (open_.empty() && !has_byte()) return Item::end;
  bytes_since_token_ = 0;
  const char first = has_byte() ? piece_[at_] : ' ';
  Flattener flattener(*this, visit);
  nlohmann::json::sax_parse(Cursor(*this), Cursor(*this), &flattener, nlohmann::json::input_format_t::json,
                            /*strict=*/false);
  // The parser finds a number's end by reading past it.
  if ((first == '-' || is_digit(first)) && at_ > 0) line_ -= piece_[--at_] == '\n' ? 1 : 0;
  return first == '{' ? Item::object : first == '[' ? Item::array : Item::other;
}

}  // namespace autoprep
