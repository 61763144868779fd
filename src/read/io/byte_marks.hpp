#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace autoprep {

struct ByteMarks {
  std::vector<std::uint64_t> words;  // One bit for each byte.
  std::size_t count = 0;
};

// Marks the bytes of `text` that are one of `wanted`. The vector instructions are chosen at run time.
ByteMarks mark_bytes(std::string_view text, const std::array<char, 4>& wanted);

// Walks over the set bits of mark_bytes, which must outlive it.
class MarkCursor {
 public:
  static constexpr std::size_t kEnd = SIZE_MAX;

  explicit MarkCursor(const ByteMarks& marks) : words_(marks.words.data()), count_(marks.words.size()) {}

  std::size_t next() {
    while (bits_ == 0) {
      if (loaded_ == count_) return kEnd;
      bits_ = words_[loaded_++];
    }
    const std::size_t position = (loaded_ - 1) * 64 + std::countr_zero(bits_);
    bits_ &= bits_ - 1;
    return position;
  }

 private:
  const std::uint64_t* words_;
  std::size_t count_;
  std::size_t loaded_ = 0;
  std::uint64_t bits_ = 0;
};

}  // namespace autoprep
