#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace autoprep {

// One bit for each byte of `text`, set where it is one of `wanted`. The vector instructions are chosen at run time.
std::vector<std::uint64_t> mark_bytes(std::string_view text, const std::array<char, 4>& wanted);

// Walks over the set bits of mark_bytes, which must outlive it.
class MarkCursor {
 public:
  static constexpr std::size_t kEnd = SIZE_MAX;

  explicit MarkCursor(const std::vector<std::uint64_t>& marks) : words_(marks.data()), count_(marks.size()) {}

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
