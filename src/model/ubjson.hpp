#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace autoprep {

// An array of numbers of one type, where it lies.
class PackedNumbers {
 public:
  PackedNumbers() = default;
  PackedNumbers(std::string_view bytes, std::size_t width) : bytes_(bytes), width_(width) {}

  std::size_t size() const { return bytes_.size() / width_; }
  // The lowest 32 bits, which the caller knows the type of.
  std::uint32_t operator[](std::size_t at) const {
    const auto* end = reinterpret_cast<const unsigned char*>(bytes_.data()) + (at + 1) * width_;
    if (width_ < 4) return width_ == 1 ? end[-1] : end[-2] << 8U | end[-1];
    return std::uint32_t{end[-4]} << 24U | end[-3] << 16U | end[-2] << 8U | end[-1];
  }

 private:
  std::string_view bytes_;
  std::size_t width_ = 1;
};

// Walks through UBJSON as XGBoost writes it. It steps over a packed array whole, where a general parser would take
// longer over a user's model than a usual prediction does. Throws InputError.
class UbjsonCursor {
 public:
  explicit UbjsonCursor(std::string_view bytes) : rest_(bytes) {}

  // Each of these consumes one value. `member` may leave its value alone, which is then skipped.
  void object(const std::function<void(std::string_view key)>& member);
  void array(const std::function<void()>& item);
  PackedNumbers packed_array();
  std::string_view text();
  std::size_t count();

 private:
  void skip();
  std::string_view take(std::size_t bytes);
  void expect(std::string_view marks);

  std::string_view rest_;
  std::size_t depth_ = 0;
};

[[noreturn]] void fail_damaged_trees();

}  // namespace autoprep
